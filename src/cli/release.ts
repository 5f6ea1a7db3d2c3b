import { moveOn, openDayCommand, type OpenDayFlags } from './open-day.js';

export const command = openDayCommand('release', "Make the open day's loads final.").action(
  async (twin: string, flags: OpenDayFlags) => {
    const { name } = await moveOn('releaseLoads', twin, flags);
    console.log(`The loads of ${name} are final.`);
  },
);
