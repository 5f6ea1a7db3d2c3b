import { Command } from 'commander';
import { writeOutput } from '../files/write-output.js';
import { InputError } from '../input-error.js';
import { openDatabase } from '../local/database.js';
import type { Verdict } from '../service/twins/verify.js';

export const command = new Command('verify')
  .description('Rebuild twins from their stored events and decisions, and compare with what is stored.')
  .argument('[twin]', 'by default, every twin')
  .option('--ledger <file>', "also write the twin's stored days, as JSON Lines")
  .action(async (twin: string | undefined, { ledger }: { ledger?: string }) => {
    if (ledger && twin === undefined) throw new InputError('--ledger needs a twin.');
    const server = await openDatabase(process.env);
    await verify(server.url, twin, ledger).finally(() => server.close());
  });

async function verify(url: string, twin: string | undefined, ledger: string | undefined): Promise<void> {
  const { ledgerLines, openForReading, verifyTwin } = await import('../service/twins/verify.js');
  const database = await openForReading(url);
  try {
    const all = await database.twin.findMany({ select: { id: true }, orderBy: { id: 'asc' } });
    if (all.length === 0 && twin === undefined) console.log('There are no twins.');
    for (const id of twin === undefined ? all.map((each) => each.id) : [twin]) {
      const verdict = await verifyTwin(database, id);
      console.log(`${id}: ${sentence(verdict)}`);
      if (verdict.difference) process.exitCode = 1;
      if (ledger) await writeOutput(ledger, ledgerLines(database, id));
    }
  } finally {
    await database.$disconnect();
  }
}

function sentence({ firstDay, lastDay, difference }: Verdict): string {
  if (difference) return `NOT as its events make it: ${difference}`;
  if (lastDay < firstDay) return 'no closed day to rebuild.';
  return `days ${firstDay} to ${lastDay} rebuilt, and equal to what is stored.`;
}
