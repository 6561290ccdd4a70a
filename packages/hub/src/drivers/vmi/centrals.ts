import type { GattCentral } from "@hvac/transports";
import { bleCentral } from "@hvac/transports/ble";
import type { Environment } from "../../driver.js";

export interface BorrowedCentral {
  readonly central: GattCentral;
  readonly release: () => Promise<void>;
}

// One central for each adapter, shared by every hub in this process, since an adapter can have only one owner.
const shared = new Map<string | undefined, { central: GattCentral; users: number }>();

/** The central for an adapter. It is closed when its last user releases it. */
export function borrowCentral(
  adapter: string | undefined,
  { transports, clock, logger }: Environment,
): BorrowedCentral {
  if (transports.bluetooth) return { central: transports.bluetooth, release: () => Promise.resolve() };
  const entry = shared.get(adapter) ?? { central: bleCentral({ adapter, clock, logger }), users: 0 };
  shared.set(adapter, entry);
  entry.users++;
  return {
    central: entry.central,
    async release() {
      if (--entry.users > 0) return;
      shared.delete(adapter);
      await entry.central.close();
    },
  };
}

/** Holds a central for as long as `use` yields. */
export async function* withCentral<Item>(
  adapter: string | undefined,
  environment: Environment,
  use: (central: GattCentral) => AsyncIterable<Item>,
): AsyncGenerator<Item> {
  const { central, release } = borrowCentral(adapter, environment);
  try {
    yield* use(central);
  } finally {
    await release();
  }
}
