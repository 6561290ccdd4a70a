import type { JSX } from "preact";
import { Panel, Problem } from "../../ui/parts.js";
import { useSaved, type SettingProps, type Versioned } from "./use-edit.js";

interface SettingPanelProps<Value> {
  title: string;
  path: string;
  form: (props: SettingProps<Value>) => JSX.Element;
}

/** Shows a setting's form once the setting has been read. */
export function SettingPanel<Value>({ title, path, form: Form }: SettingPanelProps<Value>): JSX.Element {
  const { data, error, reload } = useSaved<Versioned<Value>>(path);
  return (
    <Panel title={title}>
      <Problem>{error}</Problem>
      {data && <Form path={path} saved={data} reload={reload} />}
    </Panel>
  );
}
