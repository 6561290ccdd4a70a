import { ChevronLeft } from "lucide-preact";
import type { JSX } from "preact";
import { HOME_LINK } from "../route.js";

export const Back = ({ href = HOME_LINK, label = "Home" }: { href?: string; label?: string }): JSX.Element => (
  <a class="back" href={href}>
    <ChevronLeft />
    {label}
  </a>
);
