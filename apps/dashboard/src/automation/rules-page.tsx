import type { JSX } from "preact";

export default function RulesPage(): JSX.Element {
  return <h1>Rules</h1>;
}
