/**
 * Where the frames travel. The UUIDs end in `0131`, not in the Bluetooth base's `34fb`, so they have no short form.
 * The handles are the usual ones, for captures that lack discovery; a client resolves by UUID.
 */
export const GATT = {
  replies: {
    service: "0003cab5-0000-1000-8000-00805f9b0131",
    uuid: "0003caa2-0000-1000-8000-00805f9b0131",
    handle: 0x000e,
    cccdHandle: 0x000f,
  },
  commands: {
    service: "0003cbbb-0000-1000-8000-00805f9b0131",
    uuid: "0003cbb1-0000-1000-8000-00805f9b0131",
    handle: 0x0013,
    cccdHandle: 0x0015,
  },
  /** Cypress's, which other products share. */
  addressPrefix: "00:a0:50",
  /** The size of every notification, with its padding. */
  notificationBytes: 182,
} as const;
