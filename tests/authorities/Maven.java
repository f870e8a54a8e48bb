import java.io.BufferedReader;
import java.io.InputStreamReader;
import org.apache.maven.artifact.versioning.DefaultArtifactVersion;
import org.apache.maven.artifact.versioning.InvalidVersionSpecificationException;
import org.apache.maven.artifact.versioning.VersionRange;

/** Asks Maven. See main.rs for the lines. */
final class Maven {
  private static String answer(String[] fields) {
    DefaultArtifactVersion version = new DefaultArtifactVersion(fields[2]);
    if (fields[0].equals("compare")) {
      return String.valueOf(Integer.signum(new DefaultArtifactVersion(fields[1]).compareTo(version)));
    }
    try {
      return VersionRange.createFromVersionSpec(fields[1]).containsVersion(version) ? "1" : "0";
    } catch (InvalidVersionSpecificationException refusal) {
      return "invalid";
    }
  }

  public static void main(String[] arguments) {
    new BufferedReader(new InputStreamReader(System.in))
        .lines()
        .forEach(line -> System.out.println(answer(line.split("\t"))));
  }
}
