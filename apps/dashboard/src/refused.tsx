import type { JSX } from "preact";
import { refusalReason } from "./hub/house.js";
import { PageTitle, Problem } from "./ui/parts.js";

export function Refused(): JSX.Element {
  return (
    <div class="panel sign-in">
      <PageTitle>The hub refuses this address</PageTitle>
      <Problem>{refusalReason.value}</Problem>
      <p class="quiet">
        The hub itself is running, and this page goes on by itself once the set-up is mended. The manual has a working
        example under “Behind a proxy”, in <code>docs/http.md</code>.
      </p>
    </div>
  );
}
