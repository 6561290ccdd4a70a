import { render } from "preact";
import { App } from "./app.js";
import { start } from "./pair-link.js";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/card.css";
import "./styles/pages.css";
import "./styles/house.css";
import "./styles/home.css";

render(<App />, document.getElementById("app") ?? document.body);
start();
