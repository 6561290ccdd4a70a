import type { MatterReport } from "@hvac/server";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { api } from "../hub/api.js";
import { useAction, useFetched } from "../ui/hooks.js";
import { Panel, Problem } from "../ui/parts.js";
import { PairedApps } from "./paired-apps.js";
import "./matter.css";

/** The code is a secret, so it is not in the event stream. The panel asks for it while it is shown. */
const REFRESH_MS = 3000;

let picturesShown = 0;

function PairingCode({ digits }: { digits: string }): JSX.Element {
  // A new code needs a new address, or the browser would keep the old picture. The code itself stays out of the
  // address, since proxies log those.
  const picture = useMemo(() => `api/matter/qr.svg?n=${++picturesShown}`, [digits]);
  return (
    <div class="pairing-code">
      <img src={picture} alt="QR code for pairing" width={198} height={198} />
      <div>
        <p class="digits">{digits.replace(/^(\d{4})(\d{3})(\d{4})$/, "$1-$2-$3")}</p>
        <p class="quiet">Keep the code secret: an app that pairs with it controls your devices.</p>
      </div>
    </div>
  );
}

function Pairing({ report, onChanged }: { report: MatterReport; onChanged: () => void }): JSX.Element {
  const { run, error } = useAction();
  const open = (): void => run(() => api("POST", "api/matter/pairing").finally(onChanged));
  return (
    <>
      {report.manualPairingCode !== null && <PairingCode digits={report.manualPairingCode} />}
      <p role="status">
        {report.pairingOpen
          ? "Pairing is open. In the app, add a Matter device, and scan or type the code."
          : "Pairing is closed. Open it to add an app."}
      </p>
      <div class="actions">
        <button type="button" class="button wraps" onClick={open}>
          Open pairing for 15 minutes
        </button>
      </div>
      <Problem>{error}</Problem>
      <PairedApps apps={report.fabrics} onChanged={onChanged} />
    </>
  );
}

export default function MatterPanel(): JSX.Element {
  const [edition, setEdition] = useState(0);
  const { data: report, error } = useFetched<MatterReport>("api/matter", REFRESH_MS, edition);
  return (
    <Panel title="Smart home apps">
      <Problem>{error ?? report?.problem ?? undefined}</Problem>
      {report?.enabled === false && (
        <p class="quiet">
          With Matter, your devices show in Apple Home, Google Home, Alexa and SmartThings. It is off. To switch it on,
          add <code>{"matter: { enabled: true }"}</code> to hvac.yaml.
        </p>
      )}
      {report?.enabled && !report.running && report.problem === null && <p class="quiet">Matter is starting…</p>}
      {report?.running && <Pairing report={report} onChanged={() => setEdition((old) => old + 1)} />}
    </Panel>
  );
}
