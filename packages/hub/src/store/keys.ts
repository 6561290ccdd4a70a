import type { Connection } from "./connection.js";

interface Entry {
  readonly json: string;
  saved: boolean;
}

/** A copy of the `memory` rows that this process has used. It outlives a full disk or a damaged file. */
export class Keys {
  readonly #devices = new Map<string, Map<string, Entry>>();
  /** Devices with unsaved entries, and whether their old rows must go first. */
  readonly #unsaved = new Map<string, { forgotten: boolean }>();

  get hasUnsaved(): boolean {
    return this.#unsaved.size > 0;
  }

  /** Takes in the file's value, which another process may have changed, unless ours is newer. */
  load(connection: Connection, deviceId: string, key: string): void {
    if (this.#unsaved.get(deviceId)?.forgotten || this.#devices.get(deviceId)?.get(key)?.saved === false) return;
    const value = connection.json("SELECT json FROM memory WHERE device = ? AND key = ?", deviceId, key);
    if (value === undefined) this.#devices.get(deviceId)?.delete(key);
    else this.#put(deviceId, key, { json: JSON.stringify(value), saved: true });
  }

  get(deviceId: string, key: string): unknown {
    const entry = this.#devices.get(deviceId)?.get(key);
    return entry && JSON.parse(entry.json);
  }

  set(deviceId: string, key: string, value: unknown): void {
    this.#put(deviceId, key, { json: JSON.stringify(value ?? null), saved: false });
  }

  forget(deviceId: string): void {
    this.#devices.delete(deviceId);
    this.#unsaved.set(deviceId, { forgotten: true });
  }

  /** Call this when the store's file has been replaced, so that every entry is written to the new one. */
  markAllUnsaved(): void {
    for (const [deviceId, entries] of this.#devices) {
      for (const [key, { json }] of entries) this.#put(deviceId, key, { json, saved: false });
    }
  }

  /** Call within a transaction, and `markSaved` once it is committed. */
  save(connection: Connection): void {
    for (const [deviceId, { forgotten }] of this.#unsaved) {
      if (forgotten) connection.run("DELETE FROM memory WHERE device = ?", deviceId);
      for (const [key, { json, saved }] of this.#devices.get(deviceId) ?? []) {
        if (!saved) connection.run("INSERT OR REPLACE INTO memory VALUES (?, ?, ?)", deviceId, key, json);
      }
    }
  }

  markSaved(): void {
    for (const deviceId of this.#unsaved.keys()) {
      for (const entry of this.#devices.get(deviceId)?.values() ?? []) entry.saved = true;
    }
    this.#unsaved.clear();
  }

  #put(deviceId: string, key: string, entry: Entry): void {
    this.#devices.set(deviceId, (this.#devices.get(deviceId) ?? new Map<string, Entry>()).set(key, entry));
    if (!entry.saved && !this.#unsaved.has(deviceId)) this.#unsaved.set(deviceId, { forgotten: false });
  }
}
