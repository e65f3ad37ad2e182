-- The record. The mt_ tables have the columns that Marten expects, and a test compares the two.
create schema if not exists crossover;

create table crossover.migrations (
    number     integer primary key,
    name       text not null,
    applied_at timestamptz not null default now()
);

-- One stream for each study.
create table crossover.mt_streams (
    id                varchar not null,
    type              varchar,
    version           bigint,
    timestamp         timestamptz not null default now(),
    created           timestamptz not null default now(),
    tenant_id         varchar default '*DEFAULT*',
    compacted_version bigint not null default 0,
    is_archived       boolean default false,
    constraint pkey_mt_streams_id primary key (id)
);

create table crossover.mt_events (
    seq_id         bigint not null,
    id             uuid not null,
    stream_id      varchar,
    version        bigint not null,
    data           jsonb not null,
    bdata          bytea,
    type           varchar(500) not null,
    timestamp      timestamptz not null default now(),
    tenant_id      varchar default '*DEFAULT*',
    mt_dotnet_type varchar,
    is_archived    boolean default false,
    constraint pkey_mt_events_seq_id primary key (seq_id),
    constraint fkey_mt_events_stream_id foreign key (stream_id) references crossover.mt_streams (id) on delete cascade
);
create unique index pk_mt_events_stream_and_version on crossover.mt_events (stream_id, version);
create sequence crossover.mt_events_sequence owned by crossover.mt_events.seq_id;

-- Plans, data files, parsed trials, plugin files, declarations and results. A file is cut into parts, because pg_dump cannot write a
-- value of more than half a gigabyte.
create table crossover.stored_files (
    sha256  text not null,
    part    integer not null default 0,
    content bytea not null,
    primary key (sha256, part)
);

-- The versions that came in a bundle. No event can say so: an import leaves the chain as the bundle has it.
create table crossover.imported_versions (
    study   text not null,
    version integer not null,
    primary key (study, version)
);

-- Projections. `crossover rebuild` makes their rows again from the events, and calls this if a table is gone.
create procedure crossover.make_projection_tables() language plpgsql as $$
begin
    create table if not exists crossover.mt_doc_study (
        id   varchar not null,
        data jsonb not null,
        constraint pkey_mt_doc_study_id primary key (id)
    );

    create table if not exists crossover.mt_doc_version (
        id   varchar not null,
        data jsonb not null,
        constraint pkey_mt_doc_version_id primary key (id)
    );

    create table if not exists crossover.mt_doc_outcome (
        id   varchar not null,
        data jsonb not null,
        constraint pkey_mt_doc_outcome_id primary key (id)
    );
end
$$;

call crossover.make_projection_tables();

-- The owner can switch these triggers off. They stop accidents; the hash chain finds the rest.
create function crossover.refuse_change() returns trigger language plpgsql as $$
begin
    raise exception 'The record is append-only: % on % is refused.', tg_op, tg_table_name
        using errcode = 'restrict_violation';
end
$$;

create trigger append_only before update or delete or truncate on crossover.mt_events
    for each statement execute function crossover.refuse_change();

create trigger append_only before update or delete or truncate on crossover.stored_files
    for each statement execute function crossover.refuse_change();

create trigger append_only before update or delete or truncate on crossover.imported_versions
    for each statement execute function crossover.refuse_change();

-- Marten updates a stream's row at each append.
create trigger append_only before delete or truncate on crossover.mt_streams
    for each statement execute function crossover.refuse_change();
