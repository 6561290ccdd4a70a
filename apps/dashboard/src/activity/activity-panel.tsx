import type { JSX } from "preact";
import { Panel } from "../ui/parts.js";
import { ActivityList } from "./activity-list.js";

export default function ActivityPanel({ id }: { id: string }): JSX.Element {
  return (
    <Panel title="Activity">
      <ActivityList id={id} firstCount={5} />
    </Panel>
  );
}
