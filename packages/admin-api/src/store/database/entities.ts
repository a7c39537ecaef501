import 'reflect-metadata';
import { Column, Entity, PrimaryColumn } from 'typeorm';

// These describe the rows to the query builder. The tables themselves come from migrations.ts.

/** An id, a member or an actor. MySQL takes and gives these as bytes, whatever the connection's charset. */
export type Key = string | Buffer;
/** Drivers give a bigint as a string. */
export type BigNumber = number | string;
/** A row as a plain object. No entity is ever constructed. */
export type Plain<Row> = { [Column in keyof Row]: Row[Column] };

@Entity('ketone_migrations')
export class MigrationRow {
  @PrimaryColumn('integer') version!: number;
}

/** The row with id 1 holds the latest revision, and every write locks it first. additions.ts and marker.ts use the other ids. */
@Entity('ketone_revision')
export class RevisionRow {
  @PrimaryColumn('integer') id!: number;
  @Column('bigint') revision!: BigNumber;
  /** Random for each write, so that a restored database differs even at the same revision. See origin.ts. */
  @Column('varchar') token!: string;
  /** How many documents and members there are, so that a half-finished restore is noticed. */
  @Column('bigint') row_count!: BigNumber;
}

@Entity('ketone_documents')
export class DocumentRow {
  @PrimaryColumn('varchar') model!: string;
  @PrimaryColumn('varchar') collection!: string;
  @PrimaryColumn('varchar') id!: Key;
  /** The revision that created it, which gives the order of lists. */
  @Column('bigint') place!: BigNumber;
  /** JSON. A role's members are not in it. */
  @Column('text') document!: string;
}

@Entity('ketone_members')
export class MemberRow {
  @PrimaryColumn('varchar') model!: string;
  @PrimaryColumn('varchar') collection!: string;
  /** The role's id. */
  @PrimaryColumn('varchar') id!: Key;
  @PrimaryColumn('varchar') subject!: Key;
  /** Gives the order of joining. */
  @Column('bigint') place!: BigNumber;
}

@Entity('ketone_changes')
export class ChangeRow {
  @PrimaryColumn('bigint') revision!: BigNumber;
  /** The token that the database had when this transaction began. See `NOT_FIRST` in history.ts. */
  @Column('varchar') parent_token!: string;
  @Column('bigint') time_ms!: BigNumber;
  @Column('varchar', { nullable: true }) actor!: Key | null;
  @Column('varchar') kind!: string;
  @Column('varchar') model!: string;
  @Column('varchar') collection!: string;
  @Column('varchar') id!: Key;
  /** The member that joined or left. */
  @Column('varchar', { nullable: true }) subject!: Key | null;
  @Column('text', { nullable: true }) old_document!: string | null;
  @Column('text', { nullable: true }) new_document!: string | null;
}

export const ENTITIES = [MigrationRow, RevisionRow, DocumentRow, MemberRow, ChangeRow];
