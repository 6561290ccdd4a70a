import { HvacError, InputError } from "@hvac/core";
import { CommissioningServer, Endpoint, Environment, Seconds, ServerNode, VendorId } from "@matter/main";
import { AdministratorCommissioning } from "@matter/main/clusters/administrator-commissioning";
import { AggregatorEndpoint } from "@matter/main/endpoints/aggregator";
import { DeviceCommissioner, FabricManager } from "@matter/main/protocol";
import { fitText } from "../mapping/identity.js";
import type { NodeSettings, NodeStatus } from "../messages.js";

const PAIRING_WINDOW = { timeout: Seconds(900) };
/** The ids that Matter reserves for products that are not certified. */
const TEST_IDS = { vendorId: VendorId(0xfff1), productId: 0x8000 };
const { BasicWindowOpen } = AdministratorCommissioning.CommissioningWindowStatus;

/** matter.js would let an unpaired node be paired for 48 hours after each start or reset, and would log the code. */
class BriefCommissioningServer extends CommissioningServer {
  override async enterCommissionableMode(): Promise<void> {
    await this.env.get(DeviceCommissioner).allowBasicCommissioning(PAIRING_WINDOW);
  }
}

/** Apps want a number that rises with the version's text. */
function versionNumberOf(version: string): number {
  const [major = 0, minor = 0, patch = 0] = version.split(".").map((part) => Number.parseInt(part, 10) || 0);
  return major * 1_000_000 + minor * 1000 + patch;
}

/** The Matter node and its pairing. */
export class BridgeNode {
  readonly aggregator: Endpoint;
  readonly #node: ServerNode;
  #erasing = Promise.resolve();

  private constructor(node: ServerNode, aggregator: Endpoint) {
    this.#node = node;
    this.aggregator = aggregator;
  }

  static async create({ storageDir, name, version, port, networkInterface }: NodeSettings): Promise<BridgeNode> {
    const { vars } = Environment.default;
    vars.set("path.root", storageDir);
    vars.set("storage.path", storageDir);
    if (networkInterface !== undefined) vars.set("mdns.networkInterface", networkInterface);
    if (process.env.HVAC_MATTER_STRICT === "1") vars.set("endpoint.validation", "strict");
    const label = fitText(name) || "hvac";
    const node = await ServerNode.create(ServerNode.RootEndpoint.with(BriefCommissioningServer), {
      id: "bridge",
      network: { port },
      productDescription: { name: label, deviceType: AggregatorEndpoint.deviceType },
      basicInformation: {
        ...TEST_IDS,
        vendorName: "hvac",
        productName: "hvac bridge",
        productLabel: "Bridge",
        nodeLabel: label,
        hardwareVersion: 1,
        hardwareVersionString: "1",
        softwareVersion: versionNumberOf(version),
        softwareVersionString: fitText(version) || "0",
      },
    });
    // Alexa looks for the aggregator under the number 1.
    const aggregator = new Endpoint(AggregatorEndpoint, { id: "devices", number: 1 });
    await node.add(aggregator);
    return new BridgeNode(node, aggregator);
  }

  /**
   * The node erases itself when the last app leaves. That would reset each endpoint to the values that it was
   * created with, so `around` must take the endpoints away, call `erase`, and then add them again.
   */
  async start(around: (erase: () => Promise<void>) => Promise<void>): Promise<void> {
    const erase = this.#node.erase.bind(this.#node);
    this.#node.erase = (): Promise<void> => (this.#erasing = around(erase));
    await this.#node.start();
  }

  /** Read afresh each time, since a reset makes new codes. */
  async status(): Promise<NodeStatus> {
    const { env, state } = await this.#online();
    const { manualPairingCode, qrPairingCode } = state.commissioning.pairingCodes;
    return {
      manualPairingCode,
      qrPairingCode,
      // A window that an app opened with a code of its own does not take ours.
      pairingOpen: env.get(DeviceCommissioner).windowStatus === BasicWindowOpen,
      fabrics: env.get(FabricManager).fabrics.map(({ fabricIndex, label, rootVendorId }) => ({
        index: fabricIndex,
        label,
        vendorId: rootVendorId,
      })),
    };
  }

  async openPairing(): Promise<void> {
    const commissioner = (await this.#online()).env.get(DeviceCommissioner);
    if (commissioner.isAdministratorWindowOpen) {
      const message = "A paired app has already opened pairing. Use the code that it shows, or wait up to 15 minutes.";
      throw new HvacError("BUSY", message);
    }
    await commissioner.allowBasicCommissioning(PAIRING_WINDOW);
  }

  async removeFabric(index: number): Promise<void> {
    const { fabrics } = (await this.#online()).env.get(FabricManager);
    const fabric = fabrics.find(({ fabricIndex }) => Number(fabricIndex) === index);
    if (!fabric) throw new InputError(`No paired app has the number ${index}.`);
    await fabric.leave();
  }

  close(): Promise<void> {
    return this.#node.close();
  }

  async #online(): Promise<ServerNode> {
    await this.#erasing;
    if (this.#node.lifecycle.isOnline) return this.#node;
    throw new HvacError("OFFLINE", "The Matter bridge is starting afresh. Try again in a moment.");
  }
}
