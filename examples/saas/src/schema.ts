// Every grant below an organisation counts only "and member from ...", so it ends with the membership.
const text = `model
  schema 1.1

type user

type org
  relations
    define owner: [user]
    define member: [user] or owner
    define read: member
    define edit: member
    define manage: owner

type team
  relations
    define org: [org]
    define owner: [user]
    define member: [user] and member from org
    define read: member from org
    define edit: manage
    define manage: (owner and member from org) or owner from org

type project
  relations
    define org: [org]
    define colleague: member from org
    define owner: [user]
    define editor: [user, team#member]
    define viewer: [user, team#member]
    define read: (viewer and colleague) or edit
    define edit: (editor and colleague) or manage
    define manage: (owner and colleague) or owner from org

type document
  relations
    define project: [project]
    define editor: [user, team#member]
    define viewer: [user, team#member]
    define read: (viewer and colleague from project) or edit or read from project
    define edit: (editor and colleague from project) or edit from project
    define manage: manage from project
`;

export const schema = { id: 'saas', text, columns: ['document#project'] };
