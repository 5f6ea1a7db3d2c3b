ALTER TABLE "Feed" ADD COLUMN "demo" BOOLEAN NOT NULL DEFAULT false;

-- Nothing says who started an earlier feed. Pausing one too many does less harm than inventing sales.
UPDATE "Feed" SET "demo" = true;
