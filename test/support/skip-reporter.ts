/** Names every skipped test with its reason. With SPARETWIN_NO_SKIP=1 a skip fails the run. */
export class SkipReporter {
  onTestRunEnd(modules) {
    const filtered = (test) => test.project.globalConfig.testNamePattern && !test.result().note;
    const skipped = modules
      .flatMap((module) => [...module.children.allTests('skipped')])
      .filter((test) => !filtered(test));
    if (skipped.length === 0) return;
    console.error(`\n!!! ${skipped.length} SKIPPED, so what they test was NOT TESTED:`);
    for (const test of skipped)
      console.error(`- ${test.fullName}: ${test.result().note ?? 'no reason given'}`);
    if (process.env.SPARETWIN_NO_SKIP !== '1') return;
    console.error('SPARETWIN_NO_SKIP=1 makes this a failure.');
    process.exitCode = 1;
  }
}
