#include "base/permissions.h"

#include <errno.h>
#include <linux/limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#define ACL_ATTRIBUTE "system.posix_acl_access"

static bool means_no_acl(int code)
{
    return code == ENODATA || code == ENOTSUP;
}

/* Where the model has none, one that was inherited from the folder has to go. */
static bool copy_acl(const char *model, int descriptor)
{
    char *acl = malloc(XATTR_SIZE_MAX);
    if (!acl)
        return false;
    ssize_t size = getxattr(model, ACL_ATTRIBUTE, acl, XATTR_SIZE_MAX);
    bool copied = size >= 0
                      ? fsetxattr(descriptor, ACL_ATTRIBUTE, acl, (size_t)size, 0) == 0
                      : means_no_acl(errno) &&
                            (fremovexattr(descriptor, ACL_ATTRIBUTE) == 0 || means_no_acl(errno));
    free(acl);
    return copied;
}

bool permissions_copy(const char *model, int descriptor)
{
    struct stat old;
    if (stat(model, &old) != 0)
        return errno == ENOENT;
    bool same_group = fchown(descriptor, (uid_t)-1, old.st_gid) == 0;
    bool same_acl = same_group && copy_acl(model, descriptor);
    mode_t mode = old.st_mode & ACCESSPERMS;
    /* The group's bits would go to other people, and its members would count among the others. */
    if (!same_acl)
        mode &= S_IRWXU | (mode & S_IRWXG) >> 3;
    bool same_mode = fchmod(descriptor, mode) == 0;
    /* Last, since only its owner may change a file. */
    return fchown(descriptor, old.st_uid, (gid_t)-1) == 0 && same_acl && same_mode;
}
