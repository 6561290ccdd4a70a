/** How the Matter bridge stands. The codes grant control of every device, so guard them like the token. */
export interface MatterState {
  /** Whether the configuration asks for the bridge. */
  readonly enabled: boolean;
  readonly running: boolean;
  /** What keeps the bridge from working, in plain words, or `null`. */
  readonly problem: string | null;
  /** The 11 digits to type into an app. `null` while the bridge is not running. */
  readonly manualPairingCode: string | null;
  /** The text to draw as a QR code. `null` while the bridge is not running. */
  readonly qrPairingCode: string | null;
  /** Whether an app can pair with these codes now. */
  readonly pairingOpen: boolean;
  /** The paired apps. `label` is the app's own text, and may be empty. */
  readonly fabrics: readonly { readonly index: number; readonly label: string; readonly vendorId: number }[];
}

/** What the Matter routes need of a bridge. */
export interface MatterControl {
  status(): Promise<Omit<MatterState, "enabled">>;
  /** Lets an app pair for the next 15 minutes. */
  openPairing(): Promise<void>;
  /** Takes away a paired app's access. */
  removeFabric(index: number): Promise<void>;
}

/** What the Matter routes answer: the state, with a name to show for each paired app. */
export interface MatterReport extends MatterState {
  readonly fabrics: readonly (MatterState["fabrics"][number] & { readonly name: string })[];
}
