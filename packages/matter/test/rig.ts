import { capabilitiesOf, UNKNOWN_INFO } from "@hvac/hub";
import { house } from "../../../test/support/house.js";
import { clustersOf } from "../src/mapping/clusters.js";
import { describeDevice } from "../src/mapping/describe.js";
import { translate } from "../src/mapping/writes.js";

export const described = (device, known = undefined) => describeDevice(device, known, () => false);

/** A simulated device in a hub, as an app sees it. A part is named by its suffix. */
async function seen(home, url) {
  const device = await home.hub().add("unit", { url, name: "Unit" });
  await home.clock.run(device.settled());
  const partOf = (suffix) => described(device).parts.find((part) => part.suffix === suffix);
  const meaning = (attribute, value, suffix = "") => translate(described(device), partOf(suffix), { attribute, value });
  const set = (changes) => home.clock.run(device.set(changes));
  return {
    device,
    set,
    meaning,
    parts: () => described(device).parts.map(({ type, suffix }) => `${type} ${suffix}`.trim()),
    shown: (suffix = "") => clustersOf(described(device), partOf(suffix)),
    write: (attribute, value, suffix = "") => set(meaning(attribute, value, suffix).changes),
  };
}

export async function gree(options = {}, subUnit = "") {
  const home = house();
  const unit = await home.gree(options);
  return seen(home, unit.url + (subUnit && `/${unit.mac}${subUnit}`));
}

export async function ge(model) {
  const home = house();
  await home.ge("/dev/a", { protocol: "gea3", model });
  return seen(home, "gea3:///dev/a");
}

export function vmi() {
  const home = house();
  return seen(home, `vmi://${home.vmi({}).address}`);
}

export const property = (role, details = {}) => ({
  ...{ name: role, label: role, type: "number", writable: true, role },
  ...details,
});

/** A device of no known vendor. */
export function madeUp(properties, state = {}, { info = {}, ...others } = {}) {
  const device = {
    ...{ id: "unit", name: "Unit", available: true, isDescribed: true, health: { discovery: null } },
    ...{ info: { ...UNKNOWN_INFO, hardwareId: "acme-1", ...info }, properties, state, ...others },
  };
  return { ...device, capabilities: capabilitiesOf(device) };
}
