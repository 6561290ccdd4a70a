import type { GattCentral } from "@hvac/transports";
import { bleCentral } from "@hvac/transports/ble";
import type { Environment } from "../../driver.js";

export interface BorrowedCentral<Central = GattCentral> {
  readonly central: Central;
  readonly release: () => Promise<void>;
  /** How many malformed messages the central has dropped, if it counts them. */
  readonly discarded?: () => number;
}

/** Gives a device its central: a local adapter or a proxy. */
export type Lender<Central = GattCentral> = (environment: Environment) => BorrowedCentral<Central>;

/** Centrals that every hub in this process shares, since an adapter or a proxy can have only one owner. */
export class SharedCentrals<Central extends GattCentral> {
  readonly #entries = new Map<string | undefined, { central: Central; users: number }>();

  /** The central is closed when its last user releases it. */
  borrow(key: string | undefined, create: () => Central): BorrowedCentral<Central> {
    const entry = this.#entries.get(key) ?? { central: create(), users: 0 };
    this.#entries.set(key, entry);
    entry.users++;
    return {
      central: entry.central,
      release: async () => {
        if (--entry.users > 0) return;
        this.#entries.delete(key);
        await entry.central.close();
      },
    };
  }
}

const adapters = new SharedCentrals<GattCentral>();

export function lendAdapter(adapter: string | undefined): Lender {
  return ({ transports, clock, logger }) =>
    transports.bluetooth
      ? { central: transports.bluetooth, release: () => Promise.resolve() }
      : adapters.borrow(adapter, () => bleCentral({ adapter, clock, logger }));
}

/** Holds a central for as long as `use` yields. */
export async function* withCentral<Central, Item>(
  lend: Lender<Central>,
  environment: Environment,
  use: (central: Central) => AsyncIterable<Item>,
): AsyncGenerator<Item> {
  const { central, release } = lend(environment);
  try {
    yield* use(central);
  } finally {
    await release();
  }
}
