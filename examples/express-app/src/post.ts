import 'reflect-metadata';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('blog_posts')
export class Post {
  @PrimaryGeneratedColumn() id!: number;
  @Column('varchar', { length: 200 }) title!: string;
  @Column('text') body!: string;
  /** The subject that created it. */
  @Column('varchar', { length: 200 }) author!: string;
  @Column('boolean') draft!: boolean;
}
