import { quote, throwIfAborted, type CallOptions, type Finding } from "@hvac/core";
import { asCandidate } from "./discover.js";
import { asBleError } from "./failures.js";
import { find } from "./find.js";
import { Link } from "./link.js";
import { toSettings, type Settings, type VmiClientOptions } from "./options.js";

export interface DiagnoseOptions extends VmiClientOptions, CallOptions {}

type Step = "adapter" | "scan" | "connect" | "read";

const WEAK_SIGNAL = "The signal is weak: move the adapter closer to the unit";
const CAUSES: Partial<Record<string, string[]>> = {
  NOT_FOUND: [
    "The phone app or another hub is connected, and the unit takes one connection at a time",
    "The unit is out of range or has no power",
    "The address or name is wrong (macOS hides addresses: use the name or id)",
  ],
  WRONG_DEVICE: ["The unit was replaced, or a neighbour's has the same name and yours does not answer"],
  DISCONNECTED: [WEAK_SIGNAL],
  BLE_TIMEOUT: [WEAK_SIGNAL],
  NO_REPLY: [WEAK_SIGNAL, "It is another product with the same Bluetooth module"],
};
const ADAPTER_WORKS: Finding<Step> = { step: "adapter", ok: true, detail: "The Bluetooth adapter can scan" };

async function* steps(settings: Settings, signal: AbortSignal | undefined): AsyncGenerator<Finding<Step>> {
  let step: Step = "adapter";
  let link: Link | undefined;
  try {
    const seen = await find(settings, signal);
    yield ADAPTER_WORKS;
    const name = seen.name === null ? "" : `, named ${quote(seen.name)}`;
    const strength = seen.rssi === null ? "" : `, at ${seen.rssi} dBm`;
    const doubt = asCandidate(seen) ? "" : "; it does not advertise as a VMI does";
    yield { step: "scan", ok: true, detail: `Saw ${seen.id}${name}${strength}${doubt}` };

    step = "connect";
    link = new Link(settings, { seen });
    await link.open(signal);
    yield { step, ok: true, detail: `Connected and subscribed, with MTU ${link.mtu ?? "unknown"}` };

    step = "read";
    const { model, firmware, selfTestOk } = await link.readState(signal);
    const selfTest = selfTestOk ? "passed" : "reports a fault";
    yield { step, ok: true, detail: `Model ${model ?? "unknown"}, firmware ${firmware}; its self-test ${selfTest}` };
  } catch (thrown) {
    throwIfAborted(signal);
    const { code, message } = asBleError(thrown);
    if (step === "adapter" && (code === "NOT_FOUND" || code === "AMBIGUOUS_DEVICE")) {
      yield ADAPTER_WORKS;
      step = "scan";
    }
    yield { step, ok: false, code, detail: message, causes: [...(CAUSES[code] ?? [])] };
  } finally {
    await link?.disconnect();
    await settings.freeCentral();
  }
}

/**
 * Scans, connects and reads, and says why a unit does not answer. It changes nothing. The last step is the verdict.
 * Throws an `InputError` at once for bad options.
 */
export function diagnose(options: DiagnoseOptions): AsyncIterable<Finding<"adapter" | "scan" | "connect" | "read">> {
  return steps(toSettings(options, ["signal", "random"]), options.signal);
}
