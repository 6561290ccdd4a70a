import { describeProfile, type GreeKind, type GreeSession, type ProfileName } from "@hvac/gree";
import type { ScanAnswer } from "../../extensions.js";
import { UNKNOWN_INFO, type DeviceInfo, type DeviceType } from "../../model/snapshot.js";

interface UnitIdentity {
  readonly mac: string;
  readonly subMac?: string | null | undefined;
  readonly kind: GreeKind;
  readonly profile: ProfileName;
  readonly name?: string | null | undefined;
  readonly firmware?: string | null | undefined;
}

const TYPES: Readonly<Record<ProfileName, DeviceType>> = {
  airConditioner: "airConditioner",
  ductedUnit: "airConditioner",
  dehumidifier: "dehumidifier",
  waterHeater: "waterHeater",
  versati: "other",
  zone: "other",
  raw: "other",
};

function modelOf({ kind, profile }: UnitIdentity): string {
  if (profile === "airConditioner") return "Air conditioner";
  if (kind === "gateway") return "Gateway";
  return kind === "zoneController" && profile === "raw" ? "Zone controller" : describeProfile(profile).label;
}

export function greeInfo(unit: UnitIdentity): DeviceInfo {
  const { mac, subMac, profile, name, firmware } = unit;
  const hardwareId = subMac ?? mac;
  return {
    ...UNKNOWN_INFO,
    type: TYPES[profile],
    hardwareId,
    manufacturer: "GREE",
    model: modelOf(unit),
    firmware: firmware || null,
    name: name && name !== hardwareId ? name : null,
    ...(profile !== "airConditioner" && describeProfile(profile).unverified && { unverified: true }),
  };
}

/** `undefined` if the module has never answered a scan. */
export function scanOf(session: GreeSession | null): ScanAnswer | undefined {
  if (!session?.description) return undefined;
  const { description, mac, subMac, subModelId = null, cipher } = session;
  const { name, brand, model, modelId: mid, version: ver, firmware: hid, kind } = description;
  // The session keeps neither the count nor the listed names. One unit is all that a report describes.
  const subCount = subMac !== undefined || kind === "gateway" || kind === "zoneController" ? 1 : 0;
  const subUnit = subMac && { mid: subModelId, name: null };
  return {
    name: name === mac ? null : name,
    brand,
    model,
    mid,
    ver,
    hid,
    subCount,
    cipher,
    ...(subUnit && { subUnit }),
  };
}
