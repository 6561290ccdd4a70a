import type { JSX } from "preact";

export default function ScenesPage(): JSX.Element {
  return <h1>Scenes</h1>;
}
