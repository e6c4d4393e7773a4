package io.tracer.maven;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.project.MavenProject;

/**
 * Names the jars that hold the project's own code. Whether tests get a module as a folder or as a
 * jar depends on how far the build goes, and the traces must not.
 */
final class OwnJars {
  private OwnJars() {}

  static SortedSet<String> of(MavenProject project, List<MavenProject> modules) {
    SortedSet<String> names = new TreeSet<>();
    names.add(project.getBuild().getFinalName() + ".jar"); // Failsafe tests the packaged module.
    for (Artifact dependency : project.getArtifacts()) {
      String ending = (dependency.hasClassifier() ? "-" + dependency.getClassifier() : "") + ".jar";
      // A module that is built on its own knows its siblings only by their coordinates.
      boolean isSibling =
          dependency.getGroupId().equals(project.getGroupId())
              && dependency.getBaseVersion().equals(project.getVersion());
      for (MavenProject module : modules) {
        if (module.getGroupId().equals(dependency.getGroupId())
            && module.getArtifactId().equals(dependency.getArtifactId())) {
          names.add(module.getBuild().getFinalName() + ending);
          isSibling = true;
        }
      }
      if (isSibling) {
        names.add(dependency.getArtifactId() + "-" + dependency.getBaseVersion() + ending);
      }
    }
    return names;
  }
}
