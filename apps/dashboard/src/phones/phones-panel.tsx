import type { Phone } from "@hvac/server";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { formatMoment } from "../format.js";
import { api } from "../hub/api.js";
import { connect } from "../hub/house.js";
import { useAction, useFetched } from "../ui/hooks.js";
import { Panel, Problem } from "../ui/parts.js";
import { AddPhone } from "./add-phone.js";
import "./phones.css";

const REFRESH_MS = 10_000;

function PhoneRow({ phone, onSignOut }: { phone: Phone; onSignOut: () => void }): JSX.Element {
  const { name, current, signedInAt, lastUsedAt } = phone;
  return (
    <li>
      <div>
        <p>
          {name} {current && <b>(this one)</b>}
        </p>
        <p class="quiet">
          Signed in {formatMoment(signedInAt)}, last used {formatMoment(lastUsedAt)}
        </p>
      </div>
      <button type="button" class="button danger" aria-label={`Sign out ${name}`} onClick={onSignOut}>
        Sign out
      </button>
    </li>
  );
}

export default function PhonesPanel(): JSX.Element {
  const [edition, setEdition] = useState(0);
  const { data: phones = [], error } = useFetched<Phone[]>("api/phones", REFRESH_MS, edition);
  const action = useAction();
  const refresh = (): void => setEdition((old) => old + 1);
  const signOut = ({ id, current }: Phone): void =>
    action.run(() =>
      current
        ? api("DELETE", "api/session").then(connect)
        : api("DELETE", `api/phones/${encodeURIComponent(id)}`).finally(refresh),
    );
  return (
    <Panel title="Phones">
      <AddPhone onPaired={refresh} />
      {phones.length > 0 && (
        <ul class="phones" aria-label="Signed in">
          {phones.map((phone) => (
            <PhoneRow key={phone.id} phone={phone} onSignOut={() => signOut(phone)} />
          ))}
        </ul>
      )}
      <Problem>{action.error ?? error}</Problem>
    </Panel>
  );
}
