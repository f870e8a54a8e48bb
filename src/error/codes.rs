// Every result code: its name, its value, whether a version can give it or only a query, and its
// message. `ErrorKind` is made from this table here, and C's two enums in `build.rs`.
result_codes! {
    EmptyVersionString = 3, Version, "the version is empty";
    TooFewParts = 4, Version, "a version needs three numbers: major.minor.patch";
    TooManyParts = 5, Version, "a version has no more than three numbers";
    MajorEmpty = 6, Version, "the major number is missing";
    MinorEmpty = 7, Version, "the minor number is missing";
    PatchEmpty = 8, Version, "the patch number is missing";
    MajorNotNumeric = 9, Version, "the major number has a character that is not a digit";
    MinorNotNumeric = 10, Version, "the minor number has a character that is not a digit";
    PatchNotNumeric = 11, Version, "the patch number has a character that is not a digit";
    MajorLeadingZero = 12, Version, "the major number has a leading zero";
    MinorLeadingZero = 13, Version, "the minor number has a leading zero";
    PatchLeadingZero = 14, Version, "the patch number has a leading zero";
    MajorWildcard = 15, Version, "the major number cannot be a wildcard here";
    MinorWildcard = 16, Version, "the minor number cannot be a wildcard here";
    PatchWildcard = 17, Version, "the patch number cannot be a wildcard here";
    MajorTooLarge = 18, Version, "the major number is above 9007199254740991";
    MinorTooLarge = 19, Version, "the minor number is above 9007199254740991";
    PatchTooLarge = 20, Version, "the patch number is above 9007199254740991";
    PrereleaseEmptyIdentifier = 21, Version, "the pre-release label has an empty identifier";
    PrereleaseUnsupportedCharacter = 22, Version, "the pre-release label has a character outside 0-9, A-Z, a-z and '-'";
    PrereleaseLeadingZeroOnNumericIdentifier = 23, Version, "the pre-release label has a number with a leading zero";
    BuildEmptyIdentifier = 24, Version, "the build metadata has an empty identifier";
    BuildUnsupportedCharacter = 25, Version, "the build metadata has a character outside 0-9, A-Z, a-z and '-'";
    MinPrereleaseEmptyIdentifier = 26, Query, "the label after '@' has an empty identifier";
    MinPrereleaseUnsupportedCharacter = 27, Query, "the label after '@' has a character outside 0-9, A-Z, a-z and '-'";
    MinPrereleaseLeadingZeroOnNumericIdentifier = 28, Query, "the label after '@' has a number with a leading zero";
    InvalidArgument = 64, Version, "an argument is null, unknown or of no use in this call";
    TooLong = 65, Version, "the input is past a size limit";
    OutOfMemory = 66, Version, "there is not enough memory";
    UnexpectedToken = 67, Query, "this does not belong here in a range";
    NotARange = 68, Query, "this is a tag, a path or a URL, not a version range";
    NoVersionFound = 69, Version, "the text holds no version";
    ForeignOrder = 70, Query, "its tool orders this version otherwise than SemVer does, so it cannot be read exactly";
    UnsupportedScheme = 71, Query, "this type of vers: range is unknown, or needs a spec since its order is not SemVer's";
    BoundsOutOfOrder = 72, Query, "versions must rise, with lower and upper bounds taking turns";
    InexactPattern = 73, Query, "this pattern matches by spelling, which no range of versions can say exactly";
    UnexpectedCharacter = 74, Version, "this does not belong here in a version of this scheme";
    IncompleteVersion = 75, Version, "a part of the version is missing";
    NumberTooLarge = 76, Version, "this number is larger than its scheme allows";
    InvalidJson = 77, Query, "this is not valid JSON";
    NotARecord = 78, Query, "this is not an OSV or CVE record, a list of them or an answer of the OSV API";
}
