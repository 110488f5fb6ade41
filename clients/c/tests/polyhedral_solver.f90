! Sends the mesh and the steady velocities in a file. Usage: polyhedral_solver_fortran HOST:PORT FILE RANK RANKS
! The test class PrismMesh writes the file. Its indices count from 0.
program polyhedral_solver
  use, intrinsic :: iso_fortran_env
  use simoom
  implicit none
  type(simoom_participant) :: participant
  character(1024) :: words(4)
  real(real64), allocatable :: centres(:, :), volumes(:), vertices(:, :), velocity(:, :), boundary_velocity(:, :)
  integer, allocatable :: offsets(:), corners(:), owner(:), neighbour(:), patch(:), kinds(:)
  character(32), allocatable :: names(:)
  integer :: i, file, rank, ranks, cells, points, faces, corner_count, patches, boundary_faces

  do i = 1, 4
    call get_command_argument(i, words(i))
  end do
  read (words(3:4), *) rank, ranks
  open (newunit=file, file=words(2), action='read')
  read (file, *) cells, points, faces, corner_count, patches, boundary_faces
  allocate (centres(3, cells), volumes(cells), vertices(3, points), velocity(3, cells), boundary_velocity(3, boundary_faces))
  allocate (offsets(faces + 1), corners(corner_count), owner(faces), neighbour(faces), patch(faces))
  allocate (kinds(patches), names(patches))
  read (file, *) centres, volumes, vertices, velocity, boundary_velocity, offsets, corners, owner, neighbour, patch, kinds, names

  call participant%create('polyhedra', SIMOOM_CAN_OWN_MESH, rank, ranks)
  call participant%connect(words(1))
  print '(a)', merge('has a domain ', 'has no domain', participant%has_domain())
  call participant%set_mesh_polyhedral(centres, volumes, vertices, offsets + 1, corners + 1, owner + 1, neighbour + 1, &
                                       patch + 1, names, kinds)
  call participant%mark_boundary_totals_unknown()
  call write_fields()
  call participant%initialize()
  do while (participant%is_coupling_ongoing())
    call write_fields()
    call participant%advance(participant%get_max_time_step_size())
  end do

  i = merge(1, 0, participant%failed())
  if (i /= 0) write (error_unit, '(2a)') 'error: ', participant%error()
  call participant%finalize()
  stop i, quiet=.true.

contains

  subroutine write_fields()
    call participant%write(SIMOOM_VELOCITY, velocity)
    call participant%write(SIMOOM_PRESSURE, 0 * volumes)
    call participant%write_boundary(SIMOOM_VELOCITY, boundary_velocity)
    call participant%write_momentum([0d0, 0d0, 0d0])
  end subroutine
end program
