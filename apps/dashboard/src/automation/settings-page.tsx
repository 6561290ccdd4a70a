import type { JSX } from "preact";
import { lazy } from "../ui/lazy.js";
import { PageTitle } from "../ui/parts.js";
import { SettingPanel } from "./editing/setting-panel.js";
import { AlertChannelsForm } from "./settings/alert-channels.js";
import { TariffForm } from "./settings/tariff.js";
import { TimeZoneForm } from "./settings/time-zone.js";

const MatterPanel = lazy(() => import("../matter/matter-panel.js"));
const PhonesPanel = lazy(() => import("../phones/phones-panel.js"));

export default function SettingsPage(): JSX.Element {
  return (
    <>
      <div class="page-head">
        <div>
          <PageTitle>Settings</PageTitle>
        </div>
      </div>
      <div class="halves editors">
        <div class="column">
          <PhonesPanel />
          <SettingPanel title="Time zone" path="api/settings/timeZone" form={TimeZoneForm} />
          <SettingPanel title="Alerts on your phone" path="api/settings/alerts" form={AlertChannelsForm} />
        </div>
        <div class="column">
          <SettingPanel title="Price of electricity" path="api/settings/tariff" form={TariffForm} />
          <MatterPanel />
        </div>
      </div>
    </>
  );
}
