package com.acme.clinic;

import java.util.List;
import org.springframework.data.jpa.repository.EntityGraph;
import org.springframework.data.repository.CrudRepository;

interface Owners extends CrudRepository<Owner, Long> {
  /** Leaves each owner's pets to a query of their own. */
  List<Owner> findByCity(String city);

  @EntityGraph(attributePaths = "pets")
  List<Owner> findWithPetsByCity(String city);
}
