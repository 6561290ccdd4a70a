import type { JSX } from "preact";

export default function SchedulePage({ id }: { id: string }): JSX.Element {
  return <h1>Schedule of {id}</h1>;
}
