import { asHvacError, quote, throwIfAborted, type CallOptions, type Finding } from "@hvac/core";
import { formatAddress, FrameDecoder } from "@hvac/gea2-framing";
import { applianceType } from "../erds/index.js";
import { Bus } from "./bus.js";
import { silenceCauses } from "./failures.js";
import { identify, type Responder } from "./identify.js";
import { identityOf } from "./inspect.js";
import { BAUD_RATES, toSettings, type GeConnectionOptions, type Settings } from "./options.js";

/** The options that the appliance would get, and a signal to stop the diagnosis. */
export interface DiagnoseOptions extends GeConnectionOptions, CallOptions {}

type Step = "open" | "traffic" | "identify" | "read";

interface Traffic {
  bytes: number;
  acks: number;
  echoes: number;
  frames: number;
}

const READ_CAUSES = [
  "The cable is loose or noisy",
  "Answers come too late: raise timeoutMs",
  "Another adapter uses our address: change ownAddress",
];

function judgeTraffic({ bytes, acks, echoes, frames }: Traffic, { protocol }: Settings): Finding<Step> {
  const step = "traffic";
  const failed = (code: string, detail: string, ...causes: string[]): Finding<Step> => {
    return { step, ok: false, code, detail, causes };
  };
  if (frames) return { step, ok: true, detail: `Frames from other boards: ${frames}; echoes of ours: ${echoes}` };
  if (echoes && protocol === "gea2")
    return { step, ok: true, detail: "Our frames echo back, so the adapter works, but no board sent anything" };
  if (echoes)
    return failed("UNEXPECTED_ECHO", "Our frames echo back, which GEA3 never does", "This is a GEA2 adapter: try gea2");
  if (acks && acks === bytes) return { step, ok: true, detail: "A board acknowledges our frames, but answers none" };
  if (bytes)
    return failed(
      "GARBLED",
      `${bytes} bytes came, but no valid frame`,
      `The line does not run at ${BAUD_RATES[protocol]} baud: try the other protocol, or set up the serial server`,
      "The levels have the wrong polarity: GEA2 is inverted, GEA3 is not",
    );
  return protocol === "gea2"
    ? failed(
        "NO_ECHO",
        "Nothing came, not even our own echo",
        "A bare USB-UART cannot join GEA2: it needs a bus driver",
      )
    : failed("NO_REPLY", "Nothing came", "The send and receive wires are swapped or loose");
}

const label = ({ address, data }: Responder): string =>
  `${formatAddress(address)} (${applianceType(data[0] ?? 0xff).name})`;

async function* steps(settings: Settings, signal: AbortSignal | undefined): AsyncGenerator<Finding<Step>> {
  const { stream, ownAddress, clock } = settings;
  const bus = Bus.of(settings);
  const client = bus.join(settings);
  const traffic: Traffic = { bytes: 0, acks: 0, echoes: 0, frames: 0 };
  const decoder = new FrameDecoder();
  const stopCounting = stream.on("data", (data) => {
    traffic.bytes += data.length;
    for (const event of decoder.push(data))
      if (event.type === "ack") traffic.acks++;
      else if (event.type === "packet") traffic[event.packet.src === ownAddress ? "echoes" : "frames"]++;
  });
  let step: Step = "open";
  try {
    await stream.open({ signal });
    yield { step, ok: true, detail: `Opened ${stream.name}` };

    step = "identify";
    const responders = await identify(client, settings, signal, true);
    const line = judgeTraffic(traffic, settings);
    yield line;
    const [chosen] = responders;
    if (!chosen) {
      const causes = [...(line.causes ?? []), ...silenceCauses(settings)];
      yield { step, ok: false, code: "NO_REPLY", detail: "No board gave its appliance type", causes };
      return;
    }
    const choice = responders.length > 1 ? `; using ${formatAddress(chosen.address)}` : "";
    yield { step, ok: true, detail: `Answered: ${responders.map(label).join(", ")}${choice}` };

    step = "read";
    const startMs = clock.nowMs();
    const { model, serial } = await identityOf(client, chosen, settings, signal);
    const show = (text: string | null): string => (text ? quote(text) : "unknown");
    const tookMs = Math.round(clock.nowMs() - startMs);
    yield { step, ok: true, detail: `Model ${show(model)}, serial number ${show(serial)}, read in ${tookMs} ms` };
  } catch (thrown) {
    throwIfAborted(signal);
    const { code, message } = asHvacError(thrown);
    // A port's own error already says what to do.
    yield { step, ok: false, code, detail: message, causes: code === "NO_REPLY" ? [...READ_CAUSES] : [] };
  } finally {
    stopCounting();
    await bus.leave(settings);
  }
}

/**
 * Opens the port, asks who is there, and says why an appliance does not answer. It never writes. The last step is the
 * verdict. Throws an `InputError` at once for bad options.
 */
export function diagnose(options: DiagnoseOptions): AsyncIterable<Finding<"open" | "traffic" | "identify" | "read">> {
  return steps(toSettings(options, ["signal", "stored"]), options.signal);
}
