import { BlockList, isIP } from 'node:net';
import { z } from 'zod';
import { InputError, parseInput } from '../../input-error.js';

export interface AccessSettings {
  /** The address to listen on. */
  readonly host: string;
  readonly operatorTokens: readonly string[];
  readonly viewerTokens: readonly string[];
  /** The names, besides loopback ones, that clients reach the service by. */
  readonly allowedHosts: readonly string[];
  readonly requestsPerSecond: number;
}

const INVALID = 'The access settings are not valid.';
const MIN_TOKEN_LENGTH = 16;

const commaList = (entry: z.ZodString): z.ZodType<string[]> =>
  z
    .string()
    .default('')
    .transform((text) => text.split(/[\s,]+/).filter(Boolean))
    .pipe(z.array(entry));

const tokens = commaList(
  z
    .string()
    .min(MIN_TOKEN_LENGTH, `a token needs at least ${MIN_TOKEN_LENGTH} characters; try: openssl rand -hex 24`)
    .regex(/^[!-~]*$/, 'a token must be printable ASCII'),
);

const environmentSchema = z.object({
  HOST: z.string().default('127.0.0.1'),
  SPARETWIN_OPERATOR_TOKENS: tokens,
  SPARETWIN_VIEWER_TOKENS: tokens,
  SPARETWIN_ALLOWED_HOSTS: commaList(
    z
      .string()
      .toLowerCase()
      .regex(/^([\w.-]+|\[[\da-f:]+\])$/, 'must be a host name without a scheme or a port'),
  ),
  SPARETWIN_RATE_LIMIT: z.coerce.number().int().min(1).default(500),
});

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet('127.0.0.0', 8);
LOOPBACK.addAddress('::1', 'ipv6');

export function isLoopback(host: string): boolean {
  const address = host.replace(/^\[(.*)\]$/, '$1');
  const version = isIP(address);
  return version
    ? LOOPBACK.check(address, version === 6 ? 'ipv6' : 'ipv4')
    : host.toLowerCase() === 'localhost';
}

export function hasTokens({ operatorTokens, viewerTokens }: AccessSettings): boolean {
  return operatorTokens.length + viewerTokens.length > 0;
}

/** Throws an InputError if the service could be reached from another machine without a token. */
export function accessSettings(env: Readonly<Record<string, string | undefined>>): AccessSettings {
  const given = Object.fromEntries(Object.entries(env).filter(([, value]) => value !== ''));
  const values = parseInput(environmentSchema, given, INVALID);
  const settings = {
    host: values.HOST,
    operatorTokens: values.SPARETWIN_OPERATOR_TOKENS,
    viewerTokens: values.SPARETWIN_VIEWER_TOKENS,
    allowedHosts: values.SPARETWIN_ALLOWED_HOSTS,
    requestsPerSecond: values.SPARETWIN_RATE_LIMIT,
  };
  const needsTokens = 'so SPARETWIN_OPERATOR_TOKENS or SPARETWIN_VIEWER_TOKENS must be set';
  const isOpen = !hasTokens(settings);
  const checks: [failed: boolean, where: string, message: string][] = [
    [isOpen && !isLoopback(settings.host), 'HOST', `is not a loopback address, ${needsTokens}`],
    [isOpen && settings.allowedHosts.length > 0, 'SPARETWIN_ALLOWED_HOSTS', `lets others in, ${needsTokens}`],
    [
      settings.viewerTokens.some((token) => settings.operatorTokens.includes(token)),
      'SPARETWIN_VIEWER_TOKENS',
      "holds a token that is also an operator's",
    ],
  ];
  const faults = checks.filter(([failed]) => failed).map(([, where, message]) => ({ where, message }));
  if (faults.length) throw new InputError(INVALID, faults);
  return settings;
}
