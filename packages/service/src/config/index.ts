export { ConfigFile } from "./file.js";
