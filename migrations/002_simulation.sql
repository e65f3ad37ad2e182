-- Work in progress of simulation studies. None of it is part of the record: a study's rows are deleted once its result is recorded.
create schema simulation;

-- `job` is the JSON of a specification and its plugins' hashes, and `key` is the SHA-256 of those bytes.
create table simulation.studies (
    key text primary key,
    job bytea not null,
    started timestamptz not null default now(),
    refusal text -- why a worker last turned the study down
);

-- A row appears when a worker claims the batch, or when a local run has finished it. The first result stands.
create table simulation.batches (
    study text not null references simulation.studies on delete cascade,
    batch integer not null,
    worker text,
    leased_until timestamptz,
    claims integer not null default 0,
    result bytea,
    error text,
    primary key (study, batch)
);

-- Wolverine's queue of batches, in the shape that its PostgreSQL transport expects.
create table simulation.wolverine_queue_batches (
    id uuid primary key,
    body bytea not null,
    message_type varchar not null,
    keep_until timestamptz,
    "timestamp" timestamptz default now()
);

create index on simulation.wolverine_queue_batches ("timestamp");

-- Wolverine reads these as it starts and stops. They stay empty: leases take the place of its inbox and of its elected leader.
create table simulation.wolverine_nodes (
    id uuid primary key,
    node_number serial,
    description varchar not null,
    uri varchar not null,
    started timestamptz not null default now(),
    health_check timestamptz not null default now(),
    version varchar,
    capabilities text[]
);

create table simulation.wolverine_node_assignments (
    id varchar primary key,
    node_id uuid references simulation.wolverine_nodes on delete cascade,
    started timestamptz not null default now()
);

create table simulation.wolverine_agent_restrictions (
    id uuid primary key,
    uri varchar not null,
    type varchar not null,
    node integer not null default 0
);

create table simulation.wolverine_incoming_envelopes (
    id uuid primary key,
    status varchar not null,
    owner_id integer not null,
    execution_time timestamptz,
    attempts integer default 0,
    body bytea not null,
    message_type varchar not null,
    received_at varchar,
    keep_until timestamptz
);

create table simulation.wolverine_outgoing_envelopes (
    id uuid primary key,
    owner_id integer not null,
    destination varchar not null,
    deliver_by timestamptz,
    body bytea not null,
    attempts integer default 0,
    message_type varchar not null
);
