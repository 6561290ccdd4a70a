import { asHvacError, HvacError, mayHaveApplied, type SendOptions } from "@hvac/core";
import { convertTemperature, isTemperatureUnit } from "@hvac/hub";
import type { Change, Connection, Overlay, Property, Reading, TemperatureUnit } from "@hvac/hub";
import { isSameSetpoint, type Pair, type Purpose, type Setpoints } from "./setpoints.js";
import { isThermostat, kelvinIn, mayHaveMovedItself, nearestSetpoint, shownIn, viewOf } from "./unit-view.js";
import type { UnitView } from "./unit-view.js";

export interface OverlayHost {
  roomC(): number | null;
  /** How far above the target the unit should be set. */
  offsetK(purpose: Purpose): number;
}

/** A command of the regulator's own. Like anyone's, it names the target. */
export interface OwnCommand {
  readonly target: number;
  /** What the unit is to get, or `null` if the command only brings the target back into view. */
  readonly setpoint: number | null;
  /** The unit when this was decided. */
  readonly view: UnitView;
}

interface Translation {
  readonly changes: readonly Change[];
  /** Set if the changes include a setpoint. */
  readonly write?: { readonly name: string; readonly setting: string; readonly pair: Pair };
}

function accepts(connection: Connection, changes: readonly Change[]): boolean {
  try {
    connection.check?.(changes);
    return true;
  } catch {
    return false;
  }
}

function withRoomProperties(properties: readonly Property[]): readonly Property[] {
  const setpoint = properties.find(({ role }) => role === "setpoint");
  const own = properties.find(({ role }) => role === "currentTemperature");
  const reading = { type: "number", writable: false, unit: own?.unit ?? setpoint?.unit ?? "°C" } as const;
  const diagnostic = { ...reading, category: "diagnostic" } as const;
  return [
    ...properties,
    own
      ? { ...diagnostic, name: "unitTemperature", label: "Temperature at the unit" }
      : { ...reading, name: "currentTemperature", label: "Room temperature", role: "currentTemperature" },
    { ...diagnostic, name: "unitSetpoint", label: "Unit set to", unit: setpoint?.unit ?? reading.unit },
  ];
}

/** Shows a unit with its room's target and temperature, and turns each target into a setpoint for the unit. */
export class RoomOverlay implements Overlay {
  /** The unit as last read. */
  view: UnitView | undefined;
  /** Set while the regulator's own command is under way. */
  own: OwnCommand | undefined;
  readonly #setpoints: Setpoints;
  readonly #host: OverlayHost;
  #lists: { readonly own: readonly Property[]; readonly shown: readonly Property[] } | undefined;
  #isWriting = false;

  constructor(setpoints: Setpoints, host: OverlayHost) {
    this.#setpoints = setpoints;
    this.#host = host;
  }

  read(reading: Reading, connection: Connection): Reading {
    const view = (this.view = viewOf(reading, connection, []));
    if (!reading.available) this.#setpoints.noteOffline();
    else if (view && view.setpoint !== null && !this.#isWriting) {
      this.#setpoints.keepTo(reading.info.hardwareId);
      this.#setpoints.observe(view.setting, view.setpoint, view.purpose, (from) => mayHaveMovedItself(view, from));
    }
    if (!isThermostat(reading)) return reading;

    if (this.#lists?.own !== reading.properties) {
      this.#lists = { own: reading.properties, shown: withRoomProperties(reading.properties) };
    }
    const properties = this.#lists.shown;
    const state = { ...reading.state, unitSetpoint: view?.setpoint ?? null } as Record<
      string,
      Reading["state"][string]
    >;
    const { name = "", unit } = properties.find(({ role }) => role === "currentTemperature") ?? {};
    if (name in reading.state) state.unitTemperature = reading.state[name] ?? null;
    const roomC = this.#host.roomC();
    state[name] = roomC !== null && isTemperatureUnit(unit) ? shownIn(unit, roomC, "°C") : null;
    return { ...reading, properties, state: { ...state, ...(view && this.#targets(view)) } };
  }

  translate(changes: readonly Change[], connection: Connection): readonly Change[] {
    return this.#translate(changes, connection).changes;
  }

  async set(asked: readonly Change[], options: SendOptions, connection: Connection): Promise<readonly string[]> {
    const own = this.#ownIn(asked);
    if (own?.setpoint === null) return this.#endRest(own.view.setting);
    if (own) await this.#checkUntouched(own, options, connection);
    const { changes, write } = this.#translate(asked, connection);
    if (write) this.#setpoints.noteSending(write.setting, write.pair);
    this.#isWriting = write !== undefined;
    try {
      const warnings = await connection.set(changes, options);
      this.#noteOtherModes(asked, connection);
      if (write) this.#setpoints.noteApplied(write.setting, write.pair);
      return warnings;
    } catch (thrown) {
      const error = asHvacError(thrown);
      const applied = asked.filter(({ property }) => error.applied?.includes(property.name));
      this.#noteOtherModes(applied, connection);
      if (!write) throw thrown;
      if (error.applied?.includes(write.name)) this.#setpoints.noteApplied(write.setting, write.pair);
      else if (!mayHaveApplied(error)) this.#setpoints.noteNotApplied();
      // The caller's command has not failed if only the setpoint that was added to it has.
      if (applied.length < asked.length) throw thrown;
      return [`The unit did not take the setpoint for this mode: ${error.message}`];
    } finally {
      this.#isWriting = false;
    }
  }

  /** Where the unit starts out for a target: at the learnt offset, before the room has had its say. */
  startingSetpoint(target: number, { purpose, unit, property }: UnitView): number {
    return nearestSetpoint(target + this.#host.offsetK(purpose) * kelvinIn(unit), property);
  }

  /** The targets that show in place of the unit's setpoints, by property. */
  #targets({ property, setting: present, namedSettings, state }: UnitView): Record<string, number> {
    const targets: Record<string, number> = {};
    for (const [name, setting] of [[property.name, present] as const, ...namedSettings]) {
      const pair = this.#setpoints.pairOf(setting);
      const shown = state[name];
      if (!pair || pair.isResting || typeof shown !== "number") continue;
      if (setting === present || isSameSetpoint(shown, pair.setpoint)) targets[name] = pair.target;
    }
    return targets;
  }

  /** Another mode's setpoint goes to the unit as it is, and is shifted when that mode begins. */
  #noteOtherModes(applied: readonly Change[], connection: Connection): void {
    const view = viewOf(connection.read(), connection, []);
    for (const { property, value } of applied) {
      const setting = view?.namedSettings.get(property.name);
      if (setting === undefined || setting === view?.setting || !this.#setpoints.pairOf(setting)) continue;
      this.#setpoints.put(setting, { target: Number(value), setpoint: Number(value), purpose: null, isResting: false });
    }
  }

  #ownIn(changes: readonly Change[]): OwnCommand | undefined {
    const [change, ...others] = changes;
    const isOwn = others.length === 0 && change?.property.role === "setpoint" && change.value === this.own?.target;
    return isOwn ? this.own : undefined;
  }

  #endRest(setting: string): readonly string[] {
    const pair = this.#setpoints.pairOf(setting);
    if (pair?.isResting) this.#setpoints.put(setting, { ...pair, isResting: false, purpose: null });
    return [];
  }

  /** Someone may have used the remote control since the last poll, and must not be overruled. */
  async #checkUntouched({ view }: OwnCommand, { signal }: SendOptions, connection: Connection): Promise<void> {
    await connection.refresh?.([view.property.name], { signal });
    const now = viewOf(connection.read(), connection, []);
    const isUntouched = now?.setpoint === view.setpoint && now.purpose === view.purpose && now.isOn === view.isOn;
    if (!isUntouched) throw new HvacError("SUPERSEDED", "The unit was changed meanwhile, so nothing was sent.");
  }

  #translate(changes: readonly Change[], connection: Connection): Translation {
    const view = viewOf(connection.read(), connection, changes);
    if (!view) return { changes };
    const { setting, purpose, unit, namedSettings } = view;
    const isPresentSetpoint = ({ property: { role, name } }: Change): boolean =>
      role === "setpoint" || namedSettings.get(name) === setting;
    const asked = changes.find(isPresentSetpoint);
    const property = asked?.property ?? view.property;
    const pair = this.#setpoints.pairOf(setting);
    const writing = (target: number, sent: readonly Change[], setpoint: number): Translation => ({
      changes: sent,
      write: { name: property.name, setting, pair: { target, setpoint, purpose, isResting: false } },
    });

    const own = this.#ownIn(changes);
    if (own?.setpoint === null) return { changes: [] };
    if (own) return writing(pair?.target ?? own.target, [{ property, value: own.setpoint }], own.setpoint);

    const needsSetpoint = pair && !pair.isResting && pair.purpose !== purpose && view.isOn && !view.runsProgramme;
    const target = asked ? targetOf(asked, unit) : needsSetpoint ? pair.target : undefined;
    if (target === undefined) return { changes };

    // The limits of a mode that the unit is not in yet are known only to its driver, so step back until that agrees.
    const plain = nearestSetpoint(target, property);
    let value = this.startingSetpoint(target, { ...view, property });
    const step = (property.step ?? 1) * Math.sign(plain - value);
    const withSetpoint = (degrees: number): Change[] =>
      asked
        ? changes.map((change) => (isPresentSetpoint(change) ? shiftedTo(degrees, change) : change))
        : [...changes, { property, value: degrees }];
    for (; !isSameSetpoint(value, plain); value = nearestSetpoint(value + step, property)) {
      const shifted = withSetpoint(value);
      if (accepts(connection, shifted)) return writing(target, shifted, value);
      if (nearestSetpoint(value + step, property) === value) break;
    }
    if (asked) return writing(target, changes, target);
    const withPlain = withSetpoint(plain);
    return accepts(connection, withPlain) ? writing(target, withPlain, plain) : { changes };
  }
}

/** 72 °F stays 22.2 °C, although that is between the unit's steps, so that it still reads 72 °F. */
function targetOf({ value, given }: Change, unit: TemperatureUnit): number {
  return given && unit === "°C" ? shownIn(unit, given.degrees, given.unit) : Number(value);
}

/** A unit may switch its display to the scale that a temperature is given in, so a shifted one keeps that scale. */
function shiftedTo(value: number, { property, given }: Change): Change {
  if (given?.unit !== "°F") return { property, value };
  return { property, value, given: { unit: "°F", degrees: Math.round(convertTemperature(value, "°C", "°F")) } };
}
