import type { ComponentType, JSX } from "preact";
import { useModule } from "./hooks.js";

/** A component whose script is fetched when it is first shown. */
export function lazy<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): (props: Props) => JSX.Element | null {
  return function Lazy(props) {
    const Loaded = useModule(load)?.default;
    return Loaded ? <Loaded {...props} /> : null;
  };
}
