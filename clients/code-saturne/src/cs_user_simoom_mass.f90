! Passes the rate of change of porosity to code_saturne 6.0, as a mass source. Version 8 does not call this subroutine.
subroutine cs_user_mass_source_terms(nvar, nscal, ncepdp, ncesmp, iappel, icepdc, icetsm, itypsm, izctsm, dt, ckupdc, smacel)
  use, intrinsic :: iso_c_binding
  implicit none
  integer :: nvar, nscal, ncepdp, ncesmp, iappel, icepdc(*), icetsm(ncesmp), itypsm(ncesmp, nvar), izctsm(*)
  double precision :: dt(*), ckupdc(6, ncepdp), smacel(ncesmp, nvar)
  integer :: cell

  interface
    integer(c_int) function simoom_saturne_mass_source_cells() bind(c)
      import
    end function
    integer(c_int) function simoom_saturne_pressure_variable() bind(c)
      import
    end function
    subroutine simoom_saturne_mass_source_terms(rates) bind(c)
      import
      real(c_double), intent(out) :: rates(*)
    end subroutine
  end interface

  if (simoom_saturne_mass_source_cells() == 0) return
  select case (iappel)
  case (1)
    ncesmp = simoom_saturne_mass_source_cells()
  case (2)
    icetsm = [(cell, cell = 1, ncesmp)]
  case (3)
    ! The mass carries the cell's own velocity and temperature.
    itypsm = 0
    call simoom_saturne_mass_source_terms(smacel(:, simoom_saturne_pressure_variable()))
  end select
end subroutine
