// A matter.js controller, in the place of a phone's app.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { join } from "node:path";
import { until } from "./harness.js";

const require = createRequire(new URL("../../packages/matter/package.json", import.meta.url));

export async function startController(folder) {
  // The settings are read when the rest of the library is loaded.
  Object.assign(require("@matter/nodejs/config").config, {
    defaultStoragePath: join(folder, "controller"),
    loadProcessArgv: false,
    loadProcessEnv: false,
    loadConfigFile: false,
    trapProcessSignals: false,
    trapUnhandledErrors: false,
    setProcessExitCodeOnError: false,
  });
  const { ControllerBehavior, Logger, Seconds, ServerNode } = require("@matter/main");
  const { ManualPairingCodeCodec, QrPairingCodeCodec } = require("@matter/main/types");
  Object.assign(Logger, { level: "error", format: "plain" });
  const node = await ServerNode.create(ServerNode.RootEndpoint.with(ControllerBehavior), {
    id: "controller",
    network: { port: 5541 },
    commissioning: { enabled: false },
    controller: { adminFabricLabel: "Test app" },
  });
  await node.start();

  return {
    /** Pairs by the digits, after checking that the QR code says the same. */
    async pair({ manualPairingCode, qrPairingCode }) {
      const { passcode, shortDiscriminator } = ManualPairingCodeCodec.decode(manualPairingCode);
      const [scanned] = QrPairingCodeCodec.decode(qrPairingCode);
      assert.deepEqual([scanned.passcode, scanned.discriminator >> 8], [passcode, shortDiscriminator]);
      const peer = await node.peers.commission({ passcode, shortDiscriminator, timeout: Seconds(150) });
      await until(() => assert.ok(peer.lifecycle.isConnected, "The controller has not connected"));
      return pairedApp(peer);
    },
    /** Each form in which a log could give the code away. */
    secretsOf: ({ manualPairingCode, qrPairingCode }) => [
      manualPairingCode,
      qrPairingCode.slice("MT:".length),
      String(ManualPairingCodeCodec.decode(manualPairingCode).passcode),
    ],
  };
}

const INFO = "bridgedDeviceBasicInformation";

function pairedApp(peer) {
  const bridged = () => [...peer.endpoints].filter((endpoint) => INFO in endpoint.behaviors.supported);
  const labelOf = (endpoint) => endpoint.stateOf(INFO).nodeLabel;
  function endpoint(label) {
    const found = bridged().find((each) => labelOf(each) === label);
    assert.ok(found, `No endpoint is called "${label}". There are: ${bridged().map(labelOf).join(", ")}`);
    return found;
  }
  return {
    peer,
    endpoint,
    /** The endpoint numbers, by label. */
    numbers: () => Object.fromEntries(bridged().map((each) => [labelOf(each), each.number])),
    read: (label, cluster, attribute) => endpoint(label).stateOf(cluster)[attribute],
    isReachable: (label) => endpoint(label).stateOf(INFO).reachable,
    write: (label, cluster, values) => endpoint(label).setStateOf(cluster, values),
    switch: (label, command) => endpoint(label).commandsOf("onOff")[command](),
  };
}
