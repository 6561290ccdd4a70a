import type { FastifyReply, FastifyRequest } from "fastify";
import { z } from "zod";
import type { App } from "../app-type.js";
import type { MatterControl, MatterReport } from "../matter-control.js";
import type { Settings } from "../options.js";
import { Problem } from "../problems.js";
import { sendQrCode } from "../qr-code.js";
import type { ShapeOf } from "../schemas.js";

/** By the vendor id that an app gives when it pairs. An iPhone pairs twice: once for the home, once for its keychain. */
const APP_NAMES = new Map([
  [0x1349, "Apple Home"],
  [0x1384, "Apple Keychain"],
  [0x6006, "Google Home"],
  [0x1217, "Amazon Alexa"],
  [0x110a, "SmartThings"],
  [0x134b, "Home Assistant"],
]);

const OFF: MatterReport = {
  enabled: false,
  running: false,
  problem: null,
  manualPairingCode: null,
  qrPairingCode: null,
  pairingOpen: false,
  fabrics: [],
};

const reportSchema = z.object({
  enabled: z.boolean(),
  running: z.boolean(),
  problem: z.string().nullable(),
  manualPairingCode: z.string().nullable().describe("The 11 digits. A secret, like the token."),
  qrPairingCode: z.string().nullable().describe("The text of the QR code. A secret, like the token."),
  pairingOpen: z.boolean(),
  fabrics: z
    .array(z.object({ index: z.int(), name: z.string(), label: z.string(), vendorId: z.int() }))
    .readonly()
    .describe("The paired apps."),
} satisfies ShapeOf<MatterReport>);

const INDEX_ERROR = { error: "must be a paired app's number, from 1 to 254" };
const indexParams = z.object({
  index: z.coerce.number(INDEX_ERROR).int(INDEX_ERROR).min(1, INDEX_ERROR).max(254, INDEX_ERROR),
});

function appName(vendorId: number): string {
  return APP_NAMES.get(vendorId) ?? `App of vendor 0x${vendorId.toString(16).toUpperCase().padStart(4, "0")}`;
}

async function reportOf(bridge: MatterControl | undefined): Promise<MatterReport> {
  if (!bridge) return OFF;
  const status = await bridge.status();
  const fabrics = status.fabrics.map((fabric) => ({ ...fabric, name: appName(fabric.vendorId) }));
  return { ...status, enabled: true, fabrics };
}

/** Other reads may be opened by a link on another site. One that shows the pairing code may not, just as no write may. */
function refuseLinks({ headers }: FastifyRequest, _reply: FastifyReply, done: () => void): void {
  const site = headers["sec-fetch-site"];
  if (site === "cross-site" || site === "same-site")
    throw new Problem(403, "ORIGIN_NOT_ALLOWED", "Pages of other sites may not show this hub's pairing code.");
  done();
}

export function matterRoutes(app: App, { matter }: Settings): void {
  async function runningBridge(): Promise<{ bridge: MatterControl; report: MatterReport }> {
    const bridge = matter?.();
    if (!bridge) throw new Problem(404, "NO_MATTER", 'Matter is off. Add "matter: { enabled: true }" to hvac.yaml.');
    const report = await reportOf(bridge);
    if (report.running) return { bridge, report };
    throw new Problem(503, "OFFLINE", report.problem ?? "Matter is still starting. Try again in a moment.");
  }

  app.get(
    "/api/matter",
    {
      onRequest: refuseLinks,
      schema: {
        operationId: "getMatter",
        summary: "The Matter bridge's state, its pairing code and the paired apps",
        response: { 200: reportSchema },
      },
    },
    () => reportOf(matter?.()),
  );

  app.get(
    "/api/matter/qr.svg",
    { onRequest: refuseLinks, schema: { operationId: "getMatterQrCode", summary: "The pairing code as a picture" } },
    async (_request, reply) => {
      const { qrPairingCode } = (await runningBridge()).report;
      if (qrPairingCode === null) throw new Problem(503, "OFFLINE", "Matter has no code yet. Try again in a moment.");
      return sendQrCode(reply, qrPairingCode);
    },
  );

  app.post(
    "/api/matter/pairing",
    {
      schema: {
        operationId: "openMatterPairing",
        summary: "Let an app pair for the next 15 minutes",
        response: { 200: reportSchema },
      },
    },
    async () => {
      const { bridge } = await runningBridge();
      await bridge.openPairing();
      return reportOf(bridge);
    },
  );

  app.delete(
    "/api/matter/fabrics/:index",
    {
      schema: {
        operationId: "removeMatterFabric",
        summary: "Take away a paired app's access",
        params: indexParams,
        response: { 204: z.undefined().describe("Removed.") },
      },
    },
    async ({ params: { index } }, reply) => {
      const { bridge, report } = await runningBridge();
      if (!report.fabrics.some((fabric) => fabric.index === index))
        throw new Problem(404, "UNKNOWN_FABRIC", `No paired app has the number ${index}.`);
      await bridge.removeFabric(index);
      return reply.code(204).send();
    },
  );
}
