/** Why a unit may fail in each way, likeliest first. The ids are those of the protocol notes. */
export const LIKELY_CAUSES: Readonly<Record<string, readonly string[]>> = {
  HOST_NOT_FOUND: ["The name is misspelt, or the router does not know it. Use the unit's IP address."],
  UNREACHABLE: ["This machine has no route to that network, or nothing has that address. Check the address."],
  PORT_REFUSED: [
    "The address now belongs to another machine, or the port is wrong (units use 7000). Run discovery again (G21).",
    "Some 2026 firmware, such as 2.12, closes the local port while ping and the app still work. No client can open it (G24).",
  ],
  NO_REPLY: [
    "The unit has no power, is off the Wi-Fi, or has a new address (G21).",
    "A firewall, VLAN or Docker bridge drops UDP between this machine and the unit (G23).",
    "Some units seldom answer a scan, yet accept a bind. Give the unit's MAC as the option mac (G7).",
    "Some units keep dropping off the network when they cannot reach the vendor's cloud (G25).",
    "Some 2026 firmware no longer answers on the local port, while ping and the app still work (G24).",
  ],
  BIND_FAILED: [
    "Remote access was set up in the vendor's app. Give the unit's key as the option key, or reset its Wi-Fi (G26).",
    "Some 2026 firmware has dropped local control (G24).",
    "The option cipher, if given, forces a cipher that the unit does not use (G1).",
  ],
  WRONG_DEVICE: ["The router gave this address to another unit. Run discovery again, or set discoveryTargets (G21)."],
  IS_GATEWAY: ["Each indoor unit behind a gateway is a device of its own. Name one with the option subMac (G19)."],
};

/** For a module that bound, but gives no state. */
export const SILENT_READ_CAUSES: readonly string[] = [
  "The indoor unit has no power or, behind a gateway, subMac names no unit (G18).",
  "The Wi-Fi signal is weak, or the module keeps dropping off the network (G25).",
];
