/** An app that is paired with the bridge. Matter calls it a fabric. */
export interface MatterFabric {
  /** What `removeFabric` takes. */
  readonly index: number;
  /** The app's own text, which may be empty. */
  readonly label: string;
  readonly vendorId: number;
}

/** The codes grant control of every device, so guard them like a token. */
export interface MatterStatus {
  readonly running: boolean;
  /** What keeps the bridge from working, in plain words. It is `null` if all is well, and during a first start. */
  readonly problem: string | null;
  /** The 11 digits to type into an app. `null` while the bridge is not running. */
  readonly manualPairingCode: string | null;
  /** The text to draw as a QR code. `null` while the bridge is not running. */
  readonly qrPairingCode: string | null;
  /** Whether an app can pair with these codes now. */
  readonly pairingOpen: boolean;
  readonly fabrics: readonly MatterFabric[];
}
