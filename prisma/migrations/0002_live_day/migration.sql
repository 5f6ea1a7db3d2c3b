-- CreateEnum
CREATE TYPE "TwinKind" AS ENUM ('undecided', 'real', 'simulated');

-- AlterTable
ALTER TABLE "Event" ADD COLUMN     "by" TEXT,
ADD COLUMN     "note" TEXT,
ADD COLUMN     "sent" TEXT,
ADD COLUMN     "withdrawnBy" TEXT;

-- AlterTable
ALTER TABLE "Plan" ADD COLUMN     "loadsBasis" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "releasedAt" TIMESTAMPTZ(3),
ADD COLUMN     "releasedBy" TEXT,
ADD COLUMN     "routesBasis" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "tomorrow" TEXT,
ADD COLUMN     "tomorrowBasis" TEXT,
ADD COLUMN     "vehicles" INTEGER[] DEFAULT ARRAY[]::INTEGER[];

-- AlterTable
ALTER TABLE "Twin" ADD COLUMN     "changedAfter" INTEGER[] DEFAULT ARRAY[]::INTEGER[],
ADD COLUMN     "closeAt" TEXT,
ADD COLUMN     "kind" "TwinKind" NOT NULL DEFAULT 'undecided',
ADD COLUMN     "releaseAt" TEXT,
ADD COLUMN     "roster" TEXT;

-- CreateTable
CREATE TABLE "FormerEdition" (
    "twinId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "network" TEXT NOT NULL,
    "settings" TEXT NOT NULL,

    CONSTRAINT "FormerEdition_pkey" PRIMARY KEY ("twinId","number")
);

-- CreateTable
CREATE TABLE "AuditEntry" (
    "id" SERIAL NOT NULL,
    "twinId" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "summary" TEXT NOT NULL,
    "day" INTEGER NOT NULL,
    "by" TEXT,
    "figures" TEXT,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SetAsideLine" (
    "id" SERIAL NOT NULL,
    "twinId" TEXT NOT NULL,
    "eventId" TEXT NOT NULL,
    "line" TEXT NOT NULL,
    "reason" TEXT NOT NULL,
    "source" TEXT,
    "takenAs" TEXT,
    "settledAt" TIMESTAMPTZ(3),

    CONSTRAINT "SetAsideLine_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Gap" (
    "position" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "reason" TEXT NOT NULL,
    "noticedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Gap_pkey" PRIMARY KEY ("position")
);

-- CreateIndex
CREATE INDEX "AuditEntry_twinId_id_idx" ON "AuditEntry"("twinId", "id");

-- CreateIndex
CREATE INDEX "SetAsideLine_twinId_eventId_idx" ON "SetAsideLine"("twinId", "eventId");

-- CreateIndex
CREATE INDEX "Event_twinId_type_idx" ON "Event"("twinId", "type");

-- CreateIndex
CREATE INDEX "Event_twinId_receivedAt_idx" ON "Event"("twinId", "receivedAt");

-- AddForeignKey
ALTER TABLE "FormerEdition" ADD CONSTRAINT "FormerEdition_twinId_fkey" FOREIGN KEY ("twinId") REFERENCES "Twin"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AuditEntry" ADD CONSTRAINT "AuditEntry_twinId_fkey" FOREIGN KEY ("twinId") REFERENCES "Twin"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SetAsideLine" ADD CONSTRAINT "SetAsideLine_twinId_eventId_fkey" FOREIGN KEY ("twinId", "eventId") REFERENCES "Event"("twinId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- A twin that has had a simulated feed, or is a fork, is simulated. One with only other reports is real.
UPDATE "Twin" AS twin SET kind = 'real'
WHERE EXISTS (SELECT FROM "Event" WHERE "twinId" = twin.id AND type = 'demand.reported');

UPDATE "Twin" AS twin SET kind = 'simulated'
WHERE (kind = 'real' AND "forkedFrom" IS NOT NULL)
   OR EXISTS (SELECT FROM "Feed" WHERE "twinId" = twin.id)
   OR EXISTS (SELECT FROM "Event" WHERE "twinId" = twin.id AND type = 'demand.reported' AND id ~ '^demand-\d+-\d+$');
