import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { InputError } from '../input-error.js';
import { cached } from './cache.js';

export const KAFKA_VERSION = '4.1.1';

const dependency = (group: string, artifact: string, version: string): string =>
  `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version></dependency>`;

const POM = `<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>sparetwin</groupId><artifactId>local-kafka</artifactId><version>1</version>
  <dependencies>
    ${dependency('org.slf4j', 'slf4j-simple', '2.0.17')}
    ${dependency('org.apache.kafka', 'kafka_2.13', KAFKA_VERSION)}
  </dependencies>
</project>`;

/** The class path of Apache Kafka, which Maven fetches into the cache the first time. */
export async function kafkaClassPath(onFetch?: () => void): Promise<string> {
  const folder = await cached(`kafka-${KAFKA_VERSION}`, async (draft) => {
    onFetch?.();
    writeFileSync(join(draft, 'pom.xml'), POM);
    const goal = 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies';
    await runTool('mvn', ['--batch-mode', '--quiet', goal, '-DoutputDirectory=jars'], draft);
  });
  return join(folder, 'jars/*');
}

/** Runs Maven or Java to its end. */
export async function runTool(tool: 'mvn' | 'java', args: readonly string[], cwd: string): Promise<void> {
  try {
    await promisify(execFile)(tool, args, { cwd });
  } catch (error) {
    const { code, stdout, stderr } = error as { code: unknown; stdout: string; stderr: string };
    const message = code === 'ENOENT' ? 'is not on the PATH' : (stdout + stderr).trim().slice(0, 1000);
    throw new InputError(
      'A local Kafka needs Java 17 or later and Maven. Set KAFKA_BROKERS to use a cluster of your own.',
      [{ where: tool, message }],
    );
  }
}
