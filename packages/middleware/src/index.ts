export { defineResource } from './define-resource.js';
export { requireAllPermissions, requireAnyPermission, requirePermission } from './guards.js';
export { permissions } from './permissions.js';
export type { NeededPart, PlaceholdersOf, Resource, ResourceOptions } from './resource-types.js';
export type { RowResource, RowTemplate } from './resource-types.js';
export type { CheckOptions, Guard, GuardOptions, Permission, PermissionName } from './types.js';
export type { PermissionRegistry, PermissionsOptions, Resolver, RowFilterOptions } from './types.js';
export type { StorePermissionsOptions, SyncMode, SyncedStore } from './types.js';
