import { moveOn, nameOfDay, openDayCommand, type OpenDayFlags, openDayOf } from './open-day.js';
import { askTwin } from './planner-client.js';
import { routeLines, ROUTES, type Routes } from './route-lines.js';

export const command = openDayCommand('release', "Make the open day's loads final.").action(
  async (twin: string, flags: OpenDayFlags) => {
    const today = await openDayOf(twin, flags);
    await moveOn('releaseLoads', twin, today, flags);
    console.log(`The loads of ${nameOfDay(today)} are final.`);
    const now = await askTwin<{ today: (Routes & { day: number }) | null }>(
      flags,
      twin,
      `today { day ${ROUTES} }`,
    );
    if (now.today?.day === today.day) console.log(routeLines(now.today));
  },
);
