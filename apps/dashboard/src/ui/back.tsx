import { ChevronLeft } from "lucide-preact";
import type { JSX } from "preact";
import { HOME_LINK } from "../route.js";

export const Back = (): JSX.Element => (
  <a class="back" href={HOME_LINK}>
    <ChevronLeft />
    Home
  </a>
);
