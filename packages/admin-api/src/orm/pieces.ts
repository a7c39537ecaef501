import type { SqlParts, SqlValue } from '@ketone/engine/internal/filters';

const MARK = '\x01';

export interface PieceWriter<Piece> {
  text(text: string): Piece;
  value(value: SqlValue): Piece;
  column(index: number): Piece;
}

/** Stands in the SQL for a column whose name the ORM writes itself. */
export function columnMark(index: number): string {
  return `${MARK}${index}${MARK}`;
}

/** A filter's SQL as the pieces that an ORM builds its own SQL from. */
export function toPieces<Piece>(parts: SqlParts, write: PieceWriter<Piece>): Piece[] {
  return parts.flatMap((part) =>
    typeof part === 'string'
      ? part.split(MARK).map((piece, i) => (i % 2 === 0 ? write.text(piece) : write.column(Number(piece))))
      : part.flatMap((value, i) => (i === 0 ? [write.value(value)] : [write.text(', '), write.value(value)])),
  );
}
