import type { INestApplication } from '@nestjs/common';
import express, { type ErrorRequestHandler, type RequestHandler } from 'express';
import helmet from 'helmet';
import { MEGABYTE } from '../../files/input-file.js';
import { packagePath } from '../../runtime/package-root.js';
import { Gate, RATE_WINDOW_SECONDS, type Role } from './gate.js';
import { LIMITS } from './limits.js';
import { Refusal } from './refusal.js';

/** Probes come by any address and carry no token. */
const PROBES = ['/health', '/ready'];

const securityHeaders = helmet({
  contentSecurityPolicy: {
    useDefaults: false,
    directives: {
      defaultSrc: ["'self'"],
      // Charts set styles on their own elements.
      styleSrc: ["'self'", "'unsafe-inline'"],
      imgSrc: ["'self'", 'data:', 'blob:'],
      fontSrc: ["'self'", 'data:'],
      objectSrc: ["'none'"],
      baseUri: ["'none'"],
      formAction: ["'self'"],
      frameAncestors: ["'none'"],
    },
  },
  // TLS ends at a proxy, which knows whether the whole domain has it.
  strictTransportSecurity: false,
  xFrameOptions: { action: 'deny' },
});

/** Puts every route of `app` behind the gate, but for the probes and the dashboard's files. */
export function protect(app: INestApplication): void {
  const gate = app.get(Gate);
  const admit: RequestHandler = async (request, response, next) => {
    gate.checkOrigin(request);
    const role = gate.roleOf(request.headers.authorization);
    await gate.countRequest(request, role);
    response.locals.role = role;
    next();
  };
  // The page that asks for a token must load without one.
  const guarded = express.Router().use(admit, express.static(packagePath('dist/dashboard')), requireToken);
  guarded.use('/graphql', readBody);
  const unlessProbe: RequestHandler = (request, response, next) =>
    PROBES.includes(request.path) ? next() : guarded(request, response, next);
  app.use(securityHeaders, unlessProbe, answerRefusal);
}

const requireToken: RequestHandler = (_request, response, next) => {
  if (!response.locals.role) {
    throw new Refusal('UNAUTHENTICATED', 'A valid token is needed, as "Authorization: Bearer TOKEN".');
  }
  response.set('Cache-Control', 'no-store');
  next();
};

const BODY_READERS: Record<Role, RequestHandler> = {
  operator: bodyReader(LIMITS.operatorBodyBytes),
  viewer: bodyReader(LIMITS.bodyBytes),
};

const readBody: RequestHandler = (request, response, next) =>
  BODY_READERS[response.locals.role as Role](request, response, next);

function bodyReader(limit: number): RequestHandler {
  const readJson = express.json({ limit });
  const tooLarge = (): Refusal =>
    new Refusal('TOO_LARGE', `The body is above the limit of ${limit / MEGABYTE} MB.`);
  return (request, response, next) => {
    // The parser would read all of it before answering.
    if (Number(request.headers['content-length']) > limit) throw tooLarge();
    readJson(request, response, (error?: unknown) => {
      if (!error) return next();
      const isTooLarge = (error as { type?: string }).type === 'entity.too.large';
      next(isTooLarge ? tooLarge() : new Refusal('BAD_REQUEST', 'The body is not a JSON object in UTF-8.'));
    });
  };
}

const answerRefusal: ErrorRequestHandler = (error, request, response, next) => {
  if (!(error instanceof Refusal)) return next(error);
  if (error.status === 401) response.set('WWW-Authenticate', 'Bearer');
  if (error.status === 429) response.set('Retry-After', String(RATE_WINDOW_SECONDS));
  response.status(error.status);
  if (request.path === '/graphql')
    response.json({ errors: [{ message: error.message, extensions: { code: error.code } }] });
  else response.type('text').send(error.message);
};
