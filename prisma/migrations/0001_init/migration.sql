-- CreateEnum
CREATE TYPE "TallyScope" AS ENUM ('total', 'site', 'part');

-- CreateEnum
CREATE TYPE "StressStatus" AS ENUM ('running', 'done', 'cancelled', 'failed');

-- CreateTable
CREATE TABLE "Twin" (
    "id" TEXT NOT NULL,
    "instance" UUID NOT NULL,
    "network" TEXT NOT NULL,
    "settings" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "day" INTEGER NOT NULL DEFAULT 0,
    "plannedDay" INTEGER NOT NULL DEFAULT 0,
    "version" INTEGER NOT NULL DEFAULT 0,
    "paused" BOOLEAN NOT NULL DEFAULT false,
    "dayDeadlineSeconds" DOUBLE PRECISION NOT NULL,
    "openedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "baseState" TEXT NOT NULL,
    "baseDay" INTEGER NOT NULL DEFAULT 0,
    "forkedFrom" TEXT,
    "forkedOnDay" INTEGER,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Twin_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Event" (
    "twinId" TEXT NOT NULL,
    "id" TEXT NOT NULL,
    "day" INTEGER NOT NULL,
    "type" TEXT NOT NULL,
    "body" TEXT NOT NULL,
    "appliedOn" INTEGER,
    "receivedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Event_pkey" PRIMARY KEY ("twinId","id")
);

-- CreateTable
CREATE TABLE "Day" (
    "twinId" TEXT NOT NULL,
    "day" INTEGER NOT NULL,
    "record" TEXT NOT NULL,
    "stock" DOUBLE PRECISION[],
    "state" TEXT NOT NULL,
    "instructions" TEXT NOT NULL,
    "fallback" TEXT,
    "closedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Day_pkey" PRIMARY KEY ("twinId","day")
);

-- CreateTable
CREATE TABLE "Tally" (
    "twinId" TEXT NOT NULL,
    "scope" "TallyScope" NOT NULL,
    "subject" INTEGER NOT NULL,
    "day" INTEGER NOT NULL,
    "routing" DOUBLE PRECISION NOT NULL,
    "holding" DOUBLE PRECISION NOT NULL,
    "transshipment" DOUBLE PRECISION NOT NULL,
    "substitution" DOUBLE PRECISION NOT NULL,
    "lostSales" DOUBLE PRECISION NOT NULL,
    "demanded" DOUBLE PRECISION NOT NULL,
    "substituted" DOUBLE PRECISION NOT NULL,
    "lost" DOUBLE PRECISION NOT NULL,
    "delivered" DOUBLE PRECISION NOT NULL,
    "transshipped" DOUBLE PRECISION NOT NULL,
    "km" DOUBLE PRECISION NOT NULL,
    "vehicleLoad" DOUBLE PRECISION NOT NULL,
    "vehicleRoom" DOUBLE PRECISION NOT NULL,
    "stock" DOUBLE PRECISION NOT NULL,
    "meanDemand" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "Tally_pkey" PRIMARY KEY ("twinId","scope","day","subject")
);

-- CreateTable
CREATE TABLE "Plan" (
    "twinId" TEXT NOT NULL,
    "day" INTEGER NOT NULL,
    "revision" INTEGER NOT NULL,
    "current" BOOLEAN NOT NULL DEFAULT true,
    "plan" TEXT NOT NULL,
    "forecast" TEXT NOT NULL,
    "loads" TEXT NOT NULL,
    "plannedCost" DOUBLE PRECISION,
    "churn" INTEGER NOT NULL,
    "solveSeconds" DOUBLE PRECISION NOT NULL,
    "fallback" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Plan_pkey" PRIMARY KEY ("twinId","day","revision")
);

-- CreateTable
CREATE TABLE "Outbox" (
    "id" BIGSERIAL NOT NULL,
    "topic" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "value" TEXT NOT NULL,

    CONSTRAINT "Outbox_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "DeadLetter" (
    "id" SERIAL NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "position" TEXT NOT NULL,
    "twinId" TEXT,
    "kind" TEXT NOT NULL,
    "reason" TEXT NOT NULL,
    "payload" BYTEA NOT NULL,
    "receivedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "resolvedAt" TIMESTAMPTZ(3),

    CONSTRAINT "DeadLetter_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Feed" (
    "twinId" TEXT NOT NULL,
    "instance" UUID NOT NULL,
    "seed" DOUBLE PRECISION NOT NULL,
    "trace" TEXT,
    "shocks" TEXT NOT NULL,
    "start" TEXT,
    "secondsPerDay" DOUBLE PRECISION NOT NULL,
    "lockstep" BOOLEAN NOT NULL,
    "paused" BOOLEAN NOT NULL,
    "stepsOwed" INTEGER NOT NULL DEFAULT 0,
    "lastDay" INTEGER,
    "sentDay" INTEGER NOT NULL,
    "sentAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Feed_pkey" PRIMARY KEY ("twinId")
);

-- CreateTable
CREATE TABLE "Replan" (
    "id" UUID NOT NULL,
    "twinId" TEXT NOT NULL,
    "request" TEXT NOT NULL,
    "answer" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Replan_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "StressTest" (
    "id" UUID NOT NULL,
    "twinId" TEXT NOT NULL,
    "study" TEXT NOT NULL,
    "status" "StressStatus" NOT NULL DEFAULT 'running',
    "runsTotal" INTEGER NOT NULL,
    "runsDone" INTEGER NOT NULL DEFAULT 0,
    "report" TEXT,
    "error" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "finishedAt" TIMESTAMPTZ(3),

    CONSTRAINT "StressTest_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "StressRun" (
    "testId" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "result" TEXT NOT NULL,

    CONSTRAINT "StressRun_pkey" PRIMARY KEY ("testId","position")
);

-- CreateIndex
CREATE INDEX "Event_twinId_appliedOn_day_idx" ON "Event"("twinId", "appliedOn", "day");

-- CreateIndex
CREATE UNIQUE INDEX "DeadLetter_fingerprint_key" ON "DeadLetter"("fingerprint");

-- CreateIndex
CREATE INDEX "DeadLetter_twinId_id_idx" ON "DeadLetter"("twinId", "id");

-- CreateIndex
CREATE INDEX "StressTest_twinId_createdAt_idx" ON "StressTest"("twinId", "createdAt");

-- AddForeignKey
ALTER TABLE "Event" ADD CONSTRAINT "Event_twinId_fkey" FOREIGN KEY ("twinId") REFERENCES "Twin"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Day" ADD CONSTRAINT "Day_twinId_fkey" FOREIGN KEY ("twinId") REFERENCES "Twin"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Tally" ADD CONSTRAINT "Tally_twinId_fkey" FOREIGN KEY ("twinId") REFERENCES "Twin"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Plan" ADD CONSTRAINT "Plan_twinId_fkey" FOREIGN KEY ("twinId") REFERENCES "Twin"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Feed" ADD CONSTRAINT "Feed_twinId_fkey" FOREIGN KEY ("twinId") REFERENCES "Twin"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Replan" ADD CONSTRAINT "Replan_twinId_fkey" FOREIGN KEY ("twinId") REFERENCES "Twin"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "StressTest" ADD CONSTRAINT "StressTest_twinId_fkey" FOREIGN KEY ("twinId") REFERENCES "Twin"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "StressRun" ADD CONSTRAINT "StressRun_testId_fkey" FOREIGN KEY ("testId") REFERENCES "StressTest"("id") ON DELETE CASCADE ON UPDATE CASCADE;
