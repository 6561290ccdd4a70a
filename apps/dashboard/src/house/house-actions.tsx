import { Plane, Power, Sparkles } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { house } from "../hub/automation.js";
import { connection } from "../hub/house.js";
import { ALL_OFF, ApplyButton, applyPath, Outcome } from "./apply.js";
import { AwayNotice, AwaySheet } from "./away.js";

/** What can be done to the whole house in a tap or two. */
export function HouseActions(): JSX.Element | null {
  const [isAwayOpen, setAwayOpen] = useState(false);
  if (!house.value) return null;
  const { away, scenes } = house.value;
  return (
    <section class="house-stack" aria-label="Whole house">
      <div class="house-chips">
        <ApplyButton label="All off" path={ALL_OFF} icon={Power} />
        <button
          type="button"
          class="button"
          aria-haspopup="dialog"
          disabled={connection.value !== "live"}
          onClick={() => setAwayOpen(true)}
        >
          <Plane />
          {away ? "Away…" : "Away until…"}
        </button>
        {/* The scene "away" says what away does. Applied by itself, it would last only until the next entry. */}
        {scenes
          .filter((name) => name !== "away")
          .map((name) => (
            <ApplyButton key={name} label={name} path={applyPath(name)} icon={Sparkles} />
          ))}
      </div>
      <Outcome />
      {away && <AwayNotice away={away} />}
      {isAwayOpen && <AwaySheet onClose={() => setAwayOpen(false)} />}
    </section>
  );
}
