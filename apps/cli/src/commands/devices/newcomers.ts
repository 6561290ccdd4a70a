import { hasCode, InputError, toError } from "@hvac/core";
import { freeDeviceId, type DeviceInfo, type DeviceSpec, type Finding } from "@hvac/hub";
import { addTo } from "../../access/edit-house.js";
import type { House } from "../../access/house.js";
import { foldName, type Named } from "../../access/names.js";
import type { CommonFlags } from "../../context.js";
import { spinBetween } from "../../output/spinner.js";
import { note, print, printable, printJson, warn } from "../../output/text.js";
import { findings } from "../doctor.js";

/** A device that is about to be added. `info` is what it said in a search, if it answered one. */
export interface Candidate {
  readonly spec: DeviceSpec;
  readonly info?: DeviceInfo | undefined;
  readonly id?: string | undefined;
}

/** Leaves room for a number within the 200 characters that a name may have. */
const MAX_OWN_NAME_LENGTH = 190;

const withoutOptions = (url: string): string => url.split("?")[0] ?? "";

/** The device's own name, unless that is a piece of its MAC, as it is from the factory. */
function readableName({ name, model, type }: DeviceInfo): string | undefined {
  const own = (name ?? "").replace(/\p{Cc}+/gu, " ").trim();
  if (own !== "" && !/^(?=.*\d)[\da-f]{6,14}$/i.test(own)) return own.slice(0, MAX_OWN_NAME_LENGTH);
  if (type === "other") return model ?? undefined;
  return type.charAt(0).toUpperCase() + type.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

/** With its MAC in the entry, a unit is recognised at another address, and no other unit gets its commands. */
function pinned({ spec, info }: Candidate): DeviceSpec {
  const isPlainUnit = /^gree:\/\/[^/?]+(\?|$)/.test(spec.url) && !/[?&]mac=/i.test(spec.url);
  return isPlainUnit && info?.hardwareId ? { ...spec, mac: info.hardwareId } : spec;
}

/** Adds devices one after another, each with an id and a name of its own, and says what became of each. */
export class Newcomers {
  readonly #house: House;
  readonly #flags: CommonFlags;
  readonly #added: (Named & { spec: DeviceSpec; hardwareId: string | null | undefined })[] = [];

  constructor(house: House, flags: CommonFlags) {
    this.#house = house;
    this.#flags = flags;
  }

  /** The listed device that this one is, as far as a search can tell. Adding makes the final check. */
  twinOf({ spec, info }: Candidate): Named | undefined {
    const hardwareId = info?.hardwareId;
    const house = this.#house;
    const known = house.hub
      ? house.devices.map((device) => ({ ...device, hardwareId: device.info.hardwareId }))
      : house.devices.map((device) => ({
          ...device,
          hardwareId: /^gree:.*\w\/(\w+)$/.exec(device.url)?.[1] ?? device.pin,
        }));
    return [...known, ...this.#added].find((device) =>
      hardwareId && device.hardwareId ? device.hardwareId === hardwareId : device.url === spec.url,
    );
  }

  nameFor({ spec, info }: Candidate): string | undefined {
    const base = info && readableName(info);
    if (spec.name !== undefined || base === undefined) return spec.name;
    const taken = new Set(this.#all.flatMap(({ id, name }) => [id, name].map(foldName)));
    let name = base;
    // A second controller's "Zone 1" would otherwise become "Zone 1 2".
    const numbered = (number: number): string => (/ \d+$/.test(base) ? `${base} (${number})` : `${base} ${number}`);
    for (let number = 2; taken.has(foldName(name)); number++) name = numbered(number);
    return name;
  }

  async add(candidate: Candidate): Promise<void> {
    const url = withoutOptions(candidate.spec.url);
    if (/^(Gateway|Zone controller)$/.test(candidate.info?.model ?? "") && /^gree:\/\/[^/]+$/.test(url))
      throw new InputError(`${url} is a gateway or zone controller that lists no units. Check that they have power.`);
    // Whoever gives only an id has chosen what to call the device.
    const name = candidate.id === undefined ? this.nameFor(candidate) : candidate.spec.name;
    const kind = /^[a-z\d]+/i.exec(url)?.[0].toLowerCase() ?? "device";
    const id =
      candidate.id ??
      freeDeviceId(
        name ?? "",
        kind,
        this.#all.map((device) => device.id),
      );
    const spec = { ...pinned(candidate), name };
    await addTo(this.#house, id, spec);
    this.#added.push({ id, name: name ?? id, url, spec, hardwareId: candidate.info?.hardwareId });
    if (this.#flags.json) printJson({ id, name: name ?? id, url, added: true });
    else print(printable(`Added ${name ?? url} as ${id}.`));
  }

  /** As `add`, for one of several: a device that is there already is passed over, and a failure stops no other. */
  async addIfNew(candidate: Candidate): Promise<void> {
    const url = withoutOptions(candidate.spec.url);
    const twin = this.twinOf(candidate);
    const { json } = this.#flags;
    if (twin && json) {
      printJson({ id: twin.id, name: twin.name, url, added: false });
      return;
    }
    if (twin) {
      print(printable(`${url} is already added, as ${twin.id}.`));
      return;
    }
    try {
      await this.add(candidate);
    } catch (thrown) {
      const { message, code = "FAILED" }: Error & { code?: string } = toError(thrown);
      if (json) printJson({ url, added: false, error: { code, message } });
      note(`${url} was not added. ${message}`);
      if (!hasCode(thrown, "DUPLICATE_DEVICE")) process.exitCode = 1;
    }
  }

  /** Warns of each added device that cannot be used yet, such as one that needs a key. */
  async check(): Promise<void> {
    const { hub } = this.#house;
    // The units of a gateway share its link, so one stands for all.
    const links = new Map(this.#added.map((device) => [device.url.replace(/^(gree:\/\/[^/]+)\/.*/, "$1"), device]));
    for (const { id, spec } of links.values()) {
      let last: Finding | undefined;
      try {
        for await (const finding of spinBetween(
          `Checking ${id}`,
          await findings(hub ? { hub, id } : { spec }, this.#flags),
        ))
          last = finding;
      } catch (thrown) {
        last = { step: "link", ok: false, detail: toError(thrown).message };
      }
      if (!last || last.ok) continue;
      warn([`${id} is added, but cannot be used yet: ${last.detail}`, ...(last.causes ?? [])].join("\n  - "));
    }
  }

  sayWhatIsNext(): void {
    if (this.#added.length === 0 || this.#house.hub || this.#flags.json) return;
    note(`Saved in ${this.#house.path}. \`hvac status\` shows the house, and \`hvac serve\` starts the hub.`);
  }

  get #all(): Named[] {
    return [...this.#house.devices, ...this.#added];
  }
}
