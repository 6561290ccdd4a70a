import { ChevronRight } from "lucide-preact";
import type { JSX } from "preact";
import { pageLink } from "../route.js";
import { PageTitle, Panel } from "../ui/parts.js";
import { NamedSettings, type Begin, type Section } from "./editing/named-settings.js";
import { firstRule, FORMS } from "./rules/forms.js";
import { RuleFields } from "./rules/rule-fields.js";
import { describeRule, type WrittenRule } from "./rules/rule.js";

const RULES: Section<WrittenRule> = {
  path: "api/rules",
  noun: "rule",
  Fields: RuleFields,
  describe: describeRule,
  changesOf: ({ set }) => set ?? {},
  enabled: {
    read: ({ enabled }) => enabled !== false,
    write: (rule, isOn) => ({ ...rule, enabled: isOn ? undefined : false }),
  },
};

function starters(begin: Begin<WrittenRule>): JSX.Element {
  return (
    <Panel title="Add a rule">
      <ul class="entries">
        {FORMS.map((form) => {
          const rule = firstRule(form);
          return (
            <li key={form.name} class="entry">
              <button type="button" class="entry-head" disabled={!rule} onClick={() => rule && begin(form.name, rule)}>
                <span class="badge">
                  <form.Icon />
                </span>
                <span class="names">
                  {form.title}
                  <small>{rule ? form.help : `Needs ${form.needs}.`}</small>
                </span>
                {rule && <ChevronRight />}
              </button>
            </li>
          );
        })}
      </ul>
      <p class="note">
        Leaks, faults, filters and devices that stay offline raise alerts with no rule. To get alerts on your phone, see
        the <a href={pageLink("settings")}>settings</a>.
      </p>
    </Panel>
  );
}

export default function RulesPage(): JSX.Element {
  return (
    <>
      <div class="page-head">
        <div>
          <PageTitle>Rules</PageTitle>
          <p>Act, or tell you, when a reading calls for it.</p>
        </div>
      </div>
      <NamedSettings section={RULES} starters={starters} />
    </>
  );
}
