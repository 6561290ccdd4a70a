import { FlaskConical, LogOut, Moon, RotateCw, Sun, TriangleAlert, WifiOff } from "lucide-preact";
import type { JSX } from "preact";
import { Home } from "./home/home.js";
import { api } from "./hub/api.js";
import { connect, connection, devices, hubInfo, needsToken } from "./hub/house.js";
import { temperatureUnit, theme, toggleTheme } from "./preferences.js";
import { HOME_LINK, route } from "./route.js";
import { SignIn } from "./sign-in.js";
import { AddDevice } from "./add/add-device.js";
import { DevicePage } from "./device/page.js";
import { PageTitle, Segments } from "./ui/parts.js";
import { TakenBackNotices } from "./ui/taken-back.js";

const signOut = (): void => void api("DELETE", "api/session").then(connect, connect);

function TopBar(): JSX.Element {
  const isDark = theme.value === "dark";
  return (
    <header class="top">
      <a class="brand" href={HOME_LINK}>
        <img src="icon.svg" alt="" width="28" height="28" />
        hvac
      </a>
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
      {simulated && (
        <p class="notice info">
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

function Page(): JSX.Element | null {
  if (connection.value === "signedOut") return <SignIn />;
  const [all, current] = [devices.value, route.value];
  if (!all) return null;
  if (current.page === "device") {
    const cell = all.get(current.id);
    if (cell) return <DevicePage key={current.id} cell={cell} />;
    return (
      <div class="page-head">
        <PageTitle>No such device</PageTitle>
        <a class="button" href={HOME_LINK}>
          Go home
        </a>
      </div>
    );
  }
  return current.page === "add" || all.size === 0 ? (
    <AddDevice isFirst={all.size === 0} />
  ) : (
    <Home cells={[...all.values()]} />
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
