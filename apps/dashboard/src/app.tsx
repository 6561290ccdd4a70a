import { FlaskConical, LogOut, Moon, RotateCw, Sun, TriangleAlert, WifiOff } from "lucide-preact";
import type { JSX } from "preact";
import { Home } from "./home/home.js";
import { ClockNotice } from "./house/clock-notice.js";
import { Navigation } from "./house/navigation.js";
import { api } from "./hub/api.js";
import { hasAutomation } from "./hub/automation.js";
import { connect, connection, devices, expectsAutomation, hubInfo, needsToken } from "./hub/house.js";
import { temperatureUnit, theme, toggleTheme } from "./preferences.js";
import { Refused } from "./refused.js";
import { HOME_LINK, route } from "./route.js";
import { SignIn } from "./sign-in.js";
import { AddDevice } from "./add/add-device.js";
import { DevicePage } from "./device/page.js";
import { lazy } from "./ui/lazy.js";
import { PageTitle, Segments } from "./ui/parts.js";
import { TakenBackNotices } from "./ui/taken-back.js";

const SchedulePage = lazy(() => import("./automation/schedule-page.js"));
const HOUSE_PAGES = {
  scenes: lazy(() => import("./automation/scenes-page.js")),
  rules: lazy(() => import("./automation/rules-page.js")),
  energy: lazy(() => import("./energy/energy-page.js")),
  activity: lazy(() => import("./activity/activity-page.js")),
  settings: lazy(() => import("./automation/settings-page.js")),
};

const signOut = (): void => void api("DELETE", "api/session").then(connect, connect);

function TopBar(): JSX.Element {
  const isDark = theme.value === "dark";
  return (
    <header class="top">
      <a class="brand" href={HOME_LINK}>
        <img src="icon.svg" alt="" width="28" height="28" />
        hvac
        {hubInfo.value?.simulated && <span class="demo-tag">Demo</span>}
      </a>
      <Navigation />
      <Segments
        label="Temperature unit"
        options={["°C", "°F"]}
        value={temperatureUnit.value}
        onChoose={(unit) => (temperatureUnit.value = unit)}
      />
      <button
        type="button"
        class="icon-button"
        aria-label={isDark ? "Use the light theme" : "Use the dark theme"}
        onClick={toggleTheme}
      >
        {isDark ? <Sun /> : <Moon />}
      </button>
      {needsToken.value && connection.value !== "signedOut" && (
        <button type="button" class="icon-button" aria-label="Sign out" onClick={signOut}>
          <LogOut />
        </button>
      )}
    </header>
  );
}

function Banners(): JSX.Element {
  const { simulated, problem, config } = hubInfo.value ?? {};
  return (
    <>
      {connection.value === "lost" && (
        <p class="notice bad sticky" role="alert">
          <WifiOff />
          <span>
            <b>The connection to the hub is lost.</b> What you see may be out of date. Reconnecting…
          </span>
        </p>
      )}
      <ClockNotice />
      {simulated && (
        <p class="notice info demo">
          <FlaskConical />
          <span>
            <b>Demo.</b> This house is simulated, and nothing is kept.
          </span>
        </p>
      )}
      {problem && (
        <p class="notice warn" role="alert">
          <TriangleAlert />
          <span>
            <b>The hub has a problem with its stored data.</b> {problem}
          </span>
        </p>
      )}
      {config?.problem && (
        <p class="notice warn" role="alert">
          <TriangleAlert />
          <span>
            <b>The saved configuration has a problem.</b> The hub goes on with the last one that worked.{" "}
            <span class="lines">{config.problem}</span>
          </span>
        </p>
      )}
      {config && config.restartNeeded.length > 0 && (
        <p class="notice info" role="status">
          <RotateCw />
          <span>
            <b>Restart the hub to apply these settings:</b> {config.restartNeeded.join(", ")}
          </span>
        </p>
      )}
    </>
  );
}

function Missing({ title }: { title: string }): JSX.Element {
  return (
    <div class="page-head">
      <PageTitle>{title}</PageTitle>
      <a class="button" href={HOME_LINK}>
        Go home
      </a>
    </div>
  );
}

function Page(): JSX.Element | null {
  if (connection.value === "signedOut") return <SignIn />;
  if (connection.value === "refused") return <Refused />;
  const [all, current] = [devices.value, route.value];
  if (!all) return null;
  if (current.page === "home" && all.size > 0) return <Home cells={[...all.values()]} />;
  if (current.page === "home" || current.page === "add") return <AddDevice isFirst={all.size === 0} />;
  if (current.page !== "device" && !hasAutomation.value)
    return expectsAutomation.value ? null : <Missing title="This hub runs no automation" />;
  if (current.id === undefined) {
    const HousePage = HOUSE_PAGES[current.page];
    return <HousePage />;
  }
  const cell = all.get(current.id);
  if (!cell) return <Missing title="No such device" />;
  return current.page === "device" ? (
    <DevicePage key={current.id} cell={cell} />
  ) : (
    <SchedulePage key={current.id} id={current.id} />
  );
}

export function App(): JSX.Element {
  return (
    <>
      <TopBar />
      <main>
        <Banners />
        <Page />
        <TakenBackNotices />
      </main>
    </>
  );
}
